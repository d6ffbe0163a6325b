#include "field/slab_record.h"

#include <cmath>
#include <numbers>

namespace farwave {

double TimeHarmonicVolumes::sample(const Event& event) const {
  const bool inside = event.radius < matchingRadius;
  const Volume& volume = inside ? inner : outer;
  const Event atOrigin{event.direction, event.radius, 0};
  const glm::dvec2 place = volume.map.coordinatesOf(atOrigin);
  const double phase =
      2 * std::numbers::pi * std::fmod(frequency * (inside ? event.time() : event.retardedTime), 1);
  return volume.map.amplitudeAt(atOrigin) * (volume.valueAt({place, 0}) * std::cos(phase) +
                                             volume.valueAt({place, 1}) * std::sin(phase));
}

double LastingWaves::sample(const Event& event, double matchingRadius,
                            const IncidentWaves& incident) const {
  double sum = incident.missingAt(event, matchingRadius, stepped);
  for (const auto& wave : settled) sum += wave->sample(event);
  return sum;
}

}  // namespace farwave
