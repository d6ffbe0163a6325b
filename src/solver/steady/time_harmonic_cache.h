#pragma once

#include <map>

#include "solver/steady/settle.h"

namespace farwave {

// Finds the time-harmonic waves of a scene's endless tones, and keeps them. A group of tones is
// named by the times, in scene units, between which they start. A call that is asked to stop throws
// Stopped.
class TimeHarmonicCache {
 public:
  TimeHarmonicCache(const Plan& plan, CoupledStepper& stepper) : plan_(plan), stepper_(stepper) {}

  // Does one piece of the work on a group, within so many slabs for each tone. False
  // once none is left.
  bool advance(Vec2 times, std::int64_t slabs, const std::stop_token& stop);
  const TimeHarmonicWaves& between(Vec2 times, std::int64_t slabs, const std::stop_token& stop);

  [[nodiscard]] bool knows(Vec2 times) const;
  // False if a tone has been found to sound in a closed room with no loss.
  [[nodiscard]] bool settles() const;
  // Set if the work allowed ran out before a tone had settled.
  [[nodiscard]] std::optional<Diagnostic> shortfall() const;

 private:
  struct Unsettled {
    Vec2 times{0, 0};
    std::vector<double> frequencies;
    TimeHarmonicWaves waves;
    std::optional<Settling> settling;
  };

  const Plan& plan_;
  CoupledStepper& stepper_;
  std::map<std::pair<double, double>, TimeHarmonicWaves> settled_;
  std::unique_ptr<Unsettled> unsettled_;
};

}  // namespace farwave
