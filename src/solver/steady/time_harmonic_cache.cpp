#include "solver/steady/time_harmonic_cache.h"

#include <algorithm>

#include "platform/stopped.h"

namespace farwave {

bool TimeHarmonicCache::advance(Vec2 times, std::int64_t slabs, const std::stop_token& stop) {
  if (settled_.contains({times[0], times[1]})) return false;
  // A stop spoils the work in hand, which is therefore put back only at the end.
  std::unique_ptr<Unsettled> work = std::move(unsettled_);
  if (!work || work->times != times) {
    work = std::make_unique<Unsettled>();
    work->times = times;
    work->frequencies = stepper_.emitters().endlessFrequencies(times);
  }
  if (work->waves.size() == work->frequencies.size()) {
    settled_[{times[0], times[1]}] = std::move(work->waves);
    return false;
  }
  const double frequency = work->frequencies[work->waves.size()];
  if (!work->settling) {
    work->settling.emplace(stepper_, stepper_.emitters().endlessTones(frequency, times), frequency,
                           settleLimitsOf(plan_, slabs));
  }
  if (std::optional<TimeHarmonicWave> wave = work->settling->advance(stop)) {
    work->waves.push_back(std::make_shared<const TimeHarmonicWave>(std::move(*wave)));
    work->settling.reset();
  }
  unsettled_ = std::move(work);
  return true;
}

const TimeHarmonicWaves& TimeHarmonicCache::between(Vec2 times, std::int64_t slabs,
                                                    const std::stop_token& stop) {
  while (advance(times, slabs, stop)) throwIfStopped(stop);
  return settled_.at({times[0], times[1]});
}

bool TimeHarmonicCache::knows(Vec2 times) const {
  return settled_.contains({times[0], times[1]}) ||
         stepper_.emitters().endlessFrequencies(times).empty();
}

bool TimeHarmonicCache::settles() const {
  return std::ranges::all_of(settled_, [](const auto& entry) {
    return std::ranges::all_of(entry.second,
                               [](const auto& wave) { return wave->restlessComponents.empty(); });
  });
}

std::optional<Diagnostic> TimeHarmonicCache::shortfall() const {
  for (const auto& [times, waves] : settled_) {
    for (const auto& wave : waves) {
      if (std::optional<Diagnostic> found = shortfallOf(*wave, plan_)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace farwave
