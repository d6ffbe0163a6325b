#include "solver/tail_cache.h"

#include <utility>

#include "solver/problem/core_layout.h"

namespace farwave {

TailCache::TailCache(const Plan& plan, double latest, bool eager, const std::stop_token& stop)
    : plan_(plan), latest_(latest) {
  if (eager && availableThreads() > 1)
    builder_ = std::make_unique<SideJob>([this, stop] { build(stop); });
}

// Pictures of the tail take its fields as far as a little beyond the matching radius.
void TailCache::build(const std::stop_token& stop) {
  const CoreLayout layout(plan_);
  refusingAsDrawn(plan_, [&] {
    tail_.emplace(plan_, 1.1 * layout.matchingRadius * layout.frame.cell, latest_, stop);
  });
}

Tail& TailCache::tail(const std::stop_token& stop) {
  if (builder_) std::exchange(builder_, nullptr)->finish();
  if (!tail_) build(stop);
  return *tail_;
}

const TailSpectrum& TailCache::spectrumOf(const RingDown& ringDown, const std::stop_token& stop) {
  if (const auto known = spectra_.find(ringDown.endEpisode); known != spectra_.end())
    return known->second;
  const TailSpectrum* earlier = ringDown.earlier ? &spectrumOf(*ringDown.earlier, stop) : nullptr;
  const std::span episodes = std::span(plan_.excitation.episodes)
                                 .first(ringDown.endEpisode)
                                 .subspan(ringDown.firstEpisode);
  return spectra_.emplace(ringDown.endEpisode, tail(stop).after(episodes, earlier, stop))
      .first->second;
}

}  // namespace farwave
