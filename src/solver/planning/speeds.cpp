#include "solver/planning/speeds.h"

#include <algorithm>

#include "scene/geometry.h"
#include "scene/medium_speed.h"
#include "solver/mesh/zones.h"

namespace farwave {

double findSpeeds(Plan& plan, const std::stop_token& stop) {
  // The time step follows the fastest medium, so a faster one would never finish.
  constexpr double mostSpeedRatio = 1000;
  const Scene& scene = plan.scene;
  plan.speeds.slowest = plan.speeds.fastest = scene.waveSpeed;
  int densest = 0;
  for (const Medium& medium : scene.media)
    densest = std::max(densest, zoneOfDensity(medium.density));
  if (densest > 0) plan.speeds.fastestAtLowDensity = scene.waveSpeed;
  double atRelease = scene.waveSpeed;
  for (std::size_t i = 0; i < scene.media.size() && !stop.stop_requested(); ++i) {
    const SpeedSpan span = speedSpan(scene.media[i], scene.waveSpeed);
    if (span.fastest > mostSpeedRatio * scene.waveSpeed) {
      throw Refusal({Code::SpeedTooHigh,
                     {{ItemRef::List::Media, i, "speed"}},
                     {span.fastest, mostSpeedRatio}});
    }
    plan.speeds.slowest = std::min(plan.speeds.slowest, span.slowest);
    plan.speeds.fastest = std::max(plan.speeds.fastest, span.fastest);
    if (zoneOfDensity(scene.media[i].density) < densest)
      plan.speeds.fastestAtLowDensity = std::max(plan.speeds.fastestAtLowDensity, span.fastest);
    const auto startsInside = [&](const Source& source) {
      const Footprint print = footprint(source);
      return burstOf(source) == nullptr && !std::holds_alternative<PlaneWave>(source) &&
             signedDistance(scene.media[i].shape, (print.from + print.to) / 2.0) <
                 print.radius + glm::distance(print.from, print.to) / 2;
    };
    if (span.fastest > atRelease && std::ranges::any_of(scene.sources, startsInside))
      atRelease = span.fastest;
  }
  return atRelease / scene.waveSpeed;
}

}  // namespace farwave
