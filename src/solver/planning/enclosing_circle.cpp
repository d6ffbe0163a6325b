#include "solver/planning/enclosing_circle.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scene/emitter.h"
#include "scene/geometry.h"
#include "scene/sectors.h"

namespace farwave {
namespace {

std::vector<Circle> discsOf(const Scene& scene) {
  std::vector<Circle> discs;
  for (const Source& source : scene.sources) {
    if (const auto* beam = std::get_if<Beam>(&source)) {
      const BeamStrip strip(*beam, scene);
      for (const Vec2 end : {strip.from, strip.to})
        discs.push_back({end, gaussianReach * strip.sigma});
      continue;
    }
    for (const Footprint& print : footprints(source)) {
      const double radius = std::holds_alternative<FieldSource>(source)
                                ? print.radius
                                : print.radius / 3 * gaussianReach;
      discs.push_back({print.from, radius});
      discs.push_back({print.to, radius});
    }
  }
  for (std::size_t i = 0, count = discs.size(); i < count && scene.space == Space::Axisymmetric;
       ++i) {
    discs.push_back({discs[i].center * Vec2(1, -1), discs[i].radius});
  }
  const auto addShape = [&](const Shape& shape) {
    const Skeleton skeleton = skeletonOf(shape);
    for (const Vec2 point : skeleton.points) discs.push_back({point, skeleton.margin});
  };
  for (const Obstacle& obstacle : scene.obstacles) {
    if (const std::optional<Shape> part = finitePartOf(obstacle.shape)) addShape(*part);
  }
  for (const Medium& medium : scene.media) addShape(medium.shape);
  return discs;
}

const PlaneWave* firstPlaneWave(const Scene& scene) {
  for (const Source& source : scene.sources) {
    if (const auto* wave = std::get_if<PlaneWave>(&source)) return wave;
  }
  return nullptr;
}

// With nothing else to show, a few of its waves.
Circle aroundPlaneWave(const PlaneWave& wave, const Scene& scene) {
  const double radius =
      wave.burst.frequency > 0 ? 3 * scene.waveSpeed / wave.burst.frequency : 15 * wave.sigma;
  return {wave.through.value_or(Vec2(0)) * Vec2(1, scene.space == Space::Plane), radius};
}

// For a scene that is no more than a point.
double lengthOfWaves(const Scene& scene) {
  const std::vector<const Burst*> bursts = burstsOf(scene);
  return bursts.empty() ? 1 : scene.waveSpeed / bursts.front()->frequency;
}

// Where the centre must be, if not anywhere.
std::optional<Hub> placesForCentre(const Scene& scene) {
  const std::optional<Hub> hub = hubOf(scene);
  if (scene.space == Space::Axisymmetric) return hub ? Hub{{hub->point.x, 0}} : Hub{{0, 0}, {1, 0}};
  if (!hub || firstPlaneWave(scene) == nullptr) return hub;
  // Sommerfeld's solution is a series in the exterior's modes only about the end of its ray.
  const Sectors sectors = sectorsOf(scene);
  return !sectors.empty() && sectors.front().surroundsRay() ? Hub{hub->point} : hub;
}

double reachFrom(Vec2 centre, const Circle& disc) {
  return glm::distance(centre, disc.center) + disc.radius;
}

// Of a convex function on [−1, 1], by golden section.
template <class Function>
double placeOfMinimum(Function function) {
  constexpr double golden = 0.6180339887498949;
  // They narrow the interval to 10⁻¹².
  constexpr int steps = 56;
  double near = -1;  // the end of the bracket that the best place is nearer to
  double far = 1;
  double best = std::lerp(far, near, golden);
  double least = function(best);
  for (int step = 0; step < steps; ++step) {
    const double trial = std::lerp(near, far, golden);
    if (const double value = function(trial); value < least) {
      near = std::exchange(best, trial);
      least = value;
    } else {
      far = std::exchange(near, trial);
    }
  }
  return best;
}

}  // namespace

// The circle is decided by a few discs. They are found by adding, again and again, the one that
// sticks out farthest.
Circle enclosingCircle(const Scene& scene) {
  std::vector<Circle> discs = discsOf(scene);
  const std::optional<Hub> hub = placesForCentre(scene);
  const auto nearestCentre = [&](Vec2 point) {
    return hub ? hub->point + hub->along * glm::dot(point - hub->point, hub->along) : point;
  };
  Bounds box;
  for (const Circle& disc : discs) box.include(disc.center, disc.radius);
  if (box.empty() || box.size() == Vec2(0)) {
    const PlaneWave* wave = firstPlaneWave(scene);
    const Circle around =
        wave != nullptr ? aroundPlaneWave(*wave, scene) : Circle{{0, 0}, lengthOfWaves(scene)};
    const Vec2 centre = nearestCentre(box.empty() ? around.center : box.min);
    return {centre, std::max(around.radius, box.empty() ? 0 : glm::distance(centre, box.min))};
  }
  const Vec2 middle = nearestCentre(box.center());
  const Vec2 reach = glm::max(box.max - middle, middle - box.min);
  const double scale = hub ? glm::length(reach) : std::max(reach.x, reach.y);
  for (Circle& disc : discs) disc = {(disc.center - middle) / scale, disc.radius / scale};

  std::vector<Circle> deciding;
  const auto radiusAbout = [&](Vec2 centre) {
    double radius = 0;
    for (const Circle& disc : deciding) radius = std::max(radius, reachFrom(centre, disc));
    return radius;
  };
  constexpr std::size_t mostDeciding = 40;
  Vec2 centre{0, 0};
  while (true) {
    const Circle farthest =
        std::ranges::max(discs, {}, [&](const Circle& disc) { return reachFrom(centre, disc); });
    const double radius = reachFrom(centre, farthest);
    if (!(radius > radiusAbout(centre) + 1e-9) || deciding.size() == mostDeciding) {
      return {middle + centre * scale, radius * scale};
    }
    deciding.push_back(farthest);
    if (hub) {
      centre = hub->along * placeOfMinimum([&](double s) { return radiusAbout(hub->along * s); });
      continue;
    }
    const auto bestY = [&](double x) {
      return placeOfMinimum([&](double y) { return radiusAbout({x, y}); });
    };
    centre.x = placeOfMinimum([&](double x) { return radiusAbout({x, bestY(x)}); });
    centre.y = bestY(centre.x);
  }
}

}  // namespace farwave
