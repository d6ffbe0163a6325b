#include "solver/steady/time_harmonic_cache.h"

#include <algorithm>

#include "platform/stopped.h"

namespace farwave {

bool TimeHarmonicCache::advance(Vec2 times, std::int64_t intervals, const std::stop_token& stop) {
  if (settled_.contains({times[0], times[1]})) return false;
  // A stop spoils the work in hand, which is therefore put back only at the end.
  std::unique_ptr<Unsettled> work = std::move(unsettled_);
  if (!work || work->times != times) {
    work = std::make_unique<Unsettled>();
    work->times = times;
    work->frequencies = stepper_.emitters().endlessFrequencies(times);
    if (const std::optional<double> picked = plan_.options.steadyFrequency;
        picked && plan_.options.steady) {
      std::erase_if(work->frequencies, [&](double frequency) {
        return frequency != *picked * plan_.units.duration();
      });
    }
  }
  if (work->waves.size() == work->frequencies.size()) {
    settled_[{times[0], times[1]}] = std::move(work->waves);
    return false;
  }
  const double frequency = work->frequencies[work->waves.size()];
  if (!work->settling) {
    work->settling.emplace(
        stepper_, stepper_.emitters().endlessTones(frequency, times), frequency,
        SettleLimits{plan_.ringDownAmplitude, 2 * plan_.scene.waveSpeed / plan_.speeds.slowest,
                     intervals});
  }
  if (std::optional<TimeHarmonicWave> wave = work->settling->advance(stop)) {
    work->waves.push_back(std::make_shared<const TimeHarmonicWave>(std::move(*wave)));
    work->settling.reset();
  }
  unsettled_ = std::move(work);
  return true;
}

const TimeHarmonicWaves& TimeHarmonicCache::between(Vec2 times, std::int64_t intervals,
                                                    const std::stop_token& stop) {
  while (advance(times, intervals, stop)) throwIfStopped(stop);
  return settled_.at({times[0], times[1]});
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
      if (wave->uncertainty <= std::max(plan_.ringDownAmplitude, plan_.tolerance / 3)) continue;
      return {{Code::StillSettling,
               {},
               {wave->frequency / plan_.units.duration(), 100 * wave->uncertainty},
               Advice::WaitLonger}};
    }
  }
  return std::nullopt;
}

}  // namespace farwave
