#include "app/session/measurement.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace farwave {

Plan SolveOnShow::fullPlan() const {
  constexpr double mostCharts = 1e9;
  Plan full = *plan;
  full.chartLimit = static_cast<int>(std::min(mostCharts, std::ldexp(plan->chartLimit, doublings)));
  return full;
}

bool awaitRest(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds rest{250};
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, rest, [] { return false; });
  return !stop.stop_requested();
}

}  // namespace farwave
