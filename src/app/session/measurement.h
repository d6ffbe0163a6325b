#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "platform/worker.h"

namespace farwave {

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
  // Gives a request that is answered first, to show while the real one takes its time.
  using Rough = Request (*)(Request);

  Measurement(Compute compute, std::function<void()> wake, Rough rough = nullptr)
      : compute_(compute), rough_(rough), job_(std::move(wake)) {}

  // With no request, work stops and the old result stays. Returns whether a result has come in, and
  // throws what the solve threw, once.
  bool update(const std::optional<Request>& request, Overtaken overtaken = Overtaken::Stops) {
    wanted_ = request;
    if (job_.busy() && next() != asked_ && (!request || overtaken == Overtaken::Stops)) {
      job_.cancel();
      asked_ = answered_;
    }
    const bool wasBusy = job_.busy();
    job_.deliver();
    const bool arrived = wasBusy && !job_.busy();
    if (request && !job_.busy() && next() != asked_) {
      asked_ = next();
      job_.start([this, asked = *asked_](const std::stop_token& stop) {
        return [this, asked, result = compute_(asked, stop)] {
          answered_ = asked;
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
  // Current, or the rough answer to what is wanted.
  [[nodiscard]] bool isFresh() const {
    return isCurrent() || (wanted_ && rough_ != nullptr && rough_(*wanted_) == answered_);
  }
  [[nodiscard]] bool busy() const { return job_.busy(); }

 private:
  [[nodiscard]] std::optional<Request> next() const {
    return wanted_ && rough_ != nullptr && !isFresh() ? rough_(*wanted_) : wanted_;
  }

  Compute compute_;
  Rough rough_;
  Result result_;
  std::optional<Request> wanted_;
  std::optional<Request> asked_;
  std::optional<Request> answered_;
  Worker job_;
};

}  // namespace farwave
