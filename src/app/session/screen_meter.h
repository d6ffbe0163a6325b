#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "app/session/lag.h"
#include "app/session/measurement.h"
#include "app/session/screen_profile.h"
#include "app/session/solve_on_show.h"

namespace farwave {

// Reads the screen off the solver. A draft keeps up with playing and dragging, and the exact
// profile follows once they stop.
class ScreenMeter {
 public:
  struct Request {
    SolveOnShow solve;
    // As LiveSolve::generationOnShow. It stands for the plan, whose draft would give the same
    // answer.
    std::uint64_t generation = 0;
    Gauge screen;
    bool scattered = false;
    Vec2 times{0, 0};  // the first and the last

    [[nodiscard]] bool covers(const Request& other) const;
    bool operator==(const Request& other) const { return covers(other) && other.covers(*this); }
  };

  // The intensities along the screen, at even steps through the request's times.
  struct Record {
    std::vector<std::vector<double>> moments;
    Diagnostics warnings = {};
  };

  struct Situation {
    Request request;         // for the present time alone
    bool solved = false;     // the plan is of the present scene
    bool dragging = false;   // the scene or the screen
    double timeInPlay = 0;   // while time runs, how much of it to measure at once
    bool mayRefine = false;  // the picture no longer needs the processor
  };

  explicit ScreenMeter(const std::function<void()>& wake);

  // Throws what a solve threw, once.
  void update(const Situation& now);
  void clear();

  [[nodiscard]] const std::optional<ScreenProfile>& profile() const { return profile_; }
  [[nodiscard]] bool isExact() const { return exact_.isCurrent(); }
  [[nodiscard]] bool isChecking() const { return exact_.busy(); }
  [[nodiscard]] Diagnostics warnings() const;
  [[nodiscard]] const Lag& lag() const { return lag_; }

 private:
  [[nodiscard]] bool draftCovers(const Request& request) const;

  Measurement<Request, Record> draft_;
  Measurement<Request, Record> exact_;
  std::optional<ScreenProfile> profile_;
  Lag lag_;
};

}  // namespace farwave
