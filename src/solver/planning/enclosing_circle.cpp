#include "solver/planning/enclosing_circle.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scene/emitter.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

std::vector<Circle> discsOf(const Scene& scene) {
  std::vector<Circle> discs;
  for (const Source& source : scene.sources) {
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
    if (const auto* circle = std::get_if<Circle>(&shape)) {
      discs.push_back(*circle);
    } else if (const auto* polygon = std::get_if<Polygon>(&shape)) {
      for (const Vec2& point : polygon->points) discs.push_back({point, 0});
    } else {
      const Wall& wall = std::get<Wall>(shape);
      for (const Vec2& point : wall.points) discs.push_back({point, wall.thickness / 2});
    }
  };
  for (const Obstacle& obstacle : scene.obstacles) addShape(obstacle.shape);
  for (const Medium& medium : scene.media) addShape(medium.shape);
  return discs;
}

// With nothing else to show, a few of its waves.
Circle aroundPlaneWave(const Scene& scene) {
  const auto& wave = std::get<PlaneWave>(scene.sources.front());
  const double radius =
      wave.burst.frequency > 0 ? 3 * scene.waveSpeed / wave.burst.frequency : 15 * wave.sigma;
  return {wave.through.value_or(Vec2(0)) * Vec2(1, scene.space == Space::Plane), radius};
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
  if (discs.empty()) return aroundPlaneWave(scene);
  Bounds box;
  for (const Circle& disc : discs) box.include(disc.center, disc.radius);
  const bool onAxis = scene.space == Space::Axisymmetric;
  if (onAxis) box.include(Bounds{{box.min.x, -box.max.y}, {box.max.x, -box.min.y}});
  const double scale = std::max(box.size().x, box.size().y) / 2;
  for (Circle& disc : discs) disc = {(disc.center - box.center()) / scale, disc.radius / scale};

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
      return {box.center() + centre * scale, radius * scale};
    }
    deciding.push_back(farthest);
    const auto bestY = [&](double x) {
      return onAxis ? 0 : placeOfMinimum([&](double y) { return radiusAbout({x, y}); });
    };
    centre.x = placeOfMinimum([&](double x) { return radiusAbout({x, bestY(x)}); });
    centre.y = bestY(centre.x);
  }
}

}  // namespace farwave
