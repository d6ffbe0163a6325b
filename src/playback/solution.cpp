#include "playback/solution.h"

#include <algorithm>

namespace farwave {

double Solution::solvedUntil() const {
  return slabs.empty() ? 0 : slabs.back().span.end * plan->units.duration();
}

int Solution::slabAt(const Event& event) const {
  if (!(slabs.empty() ? SlabSpan{} : slabs.front().span).hasStartedAt(event)) return -1;
  const auto owner = std::partition_point(
      slabs.begin(), slabs.end(), [&](const auto& slab) { return slab.span.hasEndedAt(event); });
  return static_cast<int>(owner - slabs.begin());
}

std::optional<double> Solution::sample(const Event& event) const {
  const int index = slabAt(event);
  const IncidentWaves incident(*plan);
  if (index < 0) return incident.at(event);
  if (index >= std::ssize(slabs) || isUnresolved(index)) return std::nullopt;
  const SolvedSlab& owner = slabs[index];
  if (!owner.detail && !owner.overview) return std::nullopt;
  return (owner.detail ? owner.detail : owner.overview)->sample(event) +
         owner.lasting.sample(event, owner.span.matchingRadius, incident);
}

}  // namespace farwave
