#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "app/session/background_job.h"
#include "solver/plan.h"

namespace farwave {

// The solve that an instrument repeats.
struct SolveOnShow {
  std::shared_ptr<const Plan> plan;
  int doublings = 0;  // of the work on a trapped wave, one for each Go on
  bool operator==(const SolveOnShow&) const = default;

  // The plan, with all the work that the picture has had.
  [[nodiscard]] Plan fullPlan() const;
};

// Waits a moment, so that no solve starts for a request that is about to change again. False if it
// was stopped.
bool awaitRest(const std::stop_token& stop);

// What becomes of a running solve when its request changes.
enum class Overtaken {
  Stops,
  // For a request that changes in every frame, and would otherwise never be answered.
  Finishes,
};

// A result that needs a solve of its own, and so is computed in the background.
template <typename Request, typename Result>
class Measurement {
 public:
  using Compute = Result (*)(const Request&, const std::stop_token&);

  Measurement(Compute compute, std::function<void()> wake)
      : compute_(compute), job_(std::move(wake)) {}

  // With no request, work stops and the old result stays. Returns whether a result has come in, and
  // throws what the solve threw, once.
  bool update(const std::optional<Request>& request, Overtaken overtaken = Overtaken::Stops) {
    wanted_ = request;
    if (job_.busy() && request != asked_ && (!request || overtaken == Overtaken::Stops)) {
      job_.cancel();
      asked_ = answered_;
    }
    const bool wasBusy = job_.busy();
    job_.deliver();
    const bool arrived = wasBusy && !job_.busy();
    if (request && request != asked_ && !job_.busy()) {
      asked_ = request;
      job_.start([this, request](const std::stop_token& stop) {
        return [this, request, result = compute_(*request, stop)] {
          answered_ = request;
          result_ = result;
        };
      });
    }
    return arrived;
  }

  void clear() {
    job_.cancel();
    wanted_ = asked_ = answered_ = std::nullopt;
    result_ = {};
  }

  [[nodiscard]] const Result& result() const { return result_; }
  // The request that the result answers.
  [[nodiscard]] const std::optional<Request>& answered() const { return answered_; }
  [[nodiscard]] bool isCurrent() const { return wanted_ && wanted_ == answered_; }
  [[nodiscard]] bool busy() const { return job_.busy(); }

 private:
  Compute compute_;
  Result result_;
  std::optional<Request> wanted_;
  std::optional<Request> asked_;
  std::optional<Request> answered_;
  BackgroundJob job_;
};

}  // namespace farwave
