#include "solver/planning/speeds.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scene/geometry.h"
#include "scene/interior_points.h"
#include "scene/profile.h"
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
    const auto [slowest, fastest] =
        ProfileReader::ofSpeed(scene.media[i], scene.waveSpeed).spanOver(scene.media[i].shape);
    if (fastest > mostSpeedRatio * scene.waveSpeed) {
      throw Refusal(
          {Code::SpeedTooHigh, {{ItemRef::List::Media, i, "speed"}}, {fastest, mostSpeedRatio}});
    }
    plan.speeds.slowest = std::min(plan.speeds.slowest, slowest);
    plan.speeds.fastest = std::max(plan.speeds.fastest, fastest);
    if (zoneOfDensity(scene.media[i].density) < densest)
      plan.speeds.fastestAtLowDensity = std::max(plan.speeds.fastestAtLowDensity, fastest);
    const auto startsInside = [&](const Source& source) {
      const Footprint print = footprint(source);
      return burstOf(source) == nullptr && !std::holds_alternative<PlaneWave>(source) &&
             signedDistance(scene.media[i].shape, (print.from + print.to) / 2.0) <
                 print.radius + glm::distance(print.from, print.to) / 2;
    };
    if (fastest > atRelease && std::ranges::any_of(scene.sources, startsInside))
      atRelease = fastest;
  }
  return atRelease / scene.waveSpeed;
}

void settleDensities(Scene& scene) {
  constexpr double tolerance = 1e-3;
  for (Medium& medium : scene.media) {
    if (medium.densityProfile.empty()) continue;
    ProfileReader density = ProfileReader::ofDensity(medium);
    const double near = tolerance * glm::length(bounds(medium.shape).size());
    double sum = 0;
    double weights = 0;
    for (Vec2 point : interiorPoints(medium.shape, 256)) {
      const double weight = signedDistance(medium.shape, point) > -near ? 1 : tolerance;
      if (scene.space != Space::Plane) point.y = std::abs(point.y);
      sum += weight * std::log(density(point));
      weights += weight;
    }
    medium.density = std::isfinite(sum / weights) ? std::exp(sum / weights) : 1;
  }
}

void findDeficit(Plan& plan) {
  // The time step is then half as long.
  constexpr double mostAllowed = 0.75;
  // A formula may be stronger somewhere than where it was sampled.
  constexpr double margin = 1.2;
  plan.speeds.mostDeficit = mostAllowed;
  Relaxations relaxations = relaxationsOf(plan, 1);
  double most = 0;
  for (std::size_t i = 0; i < plan.scene.media.size(); ++i) {
    const Medium& medium = plan.scene.media[i];
    if (!isLossy(medium) || medium.lossLaw.power == 0) continue;
    const double nepers =
        ProfileReader::ofAttenuation(medium).spanOver(medium.shape).most *
        ProfileReader::ofSpeed(medium, plan.scene.waveSpeed).spanOver(medium.shape).most /
        medium.lossLaw.frequency;
    if (nepers > 2 * std::numbers::pi)
      throw Refusal({Code::LossTooStrong,
                     {{ItemRef::List::Media, i, "attenuation"}},
                     {nepers, 2 * std::numbers::pi}});
    if (nepers > 1e-12)
      most = std::max(most,
                      relaxations.termsFor(medium.lossLaw,
                                           nepers / (2 * std::numbers::pi))[Relaxations::deficit]);
  }
  plan.speeds.mostDeficit = std::min(margin * most, mostAllowed);
}

}  // namespace farwave
