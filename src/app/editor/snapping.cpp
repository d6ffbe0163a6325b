#include "app/editor/snapping.h"

#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "playback/number_labels.h"
#include "scene/parts.h"

namespace farwave {
namespace {

constexpr double angleStep = std::numbers::pi / 12;
constexpr double pixelsInReach = 7;
constexpr double axisPull = 1.5;  // in units of the reach

Vec2 onGrid(Vec2 place, double spacing) {
  const double step = roundStep(spacing);
  return {roundedTo(place.x, step), roundedTo(place.y, step)};
}

}  // namespace

double roundedTo(double value, double step) {
  // Dividing by a whole number gives 0.3, where multiplying by 0.1 gives 0.30000000000000004.
  const double count = std::round(value / step) + 0.0;
  return step < 1 ? count / std::round(1 / step) : count * step;
}

double withThreeDigits(double value) {
  if (value == 0) return 0;
  return roundedTo(value, std::pow(10.0, std::floor(std::log10(value)) - 2));
}

std::optional<Vec2> keyPointNear(Vec2 place, double reach, const Scene& scene,
                                 const Selection& ignored) {
  std::optional<Vec2> best;
  double nearest = reach;
  for (const Item item : allItems(scene)) {
    if (ignored.contains(item)) continue;
    Path points = keyPoints(scene, item);
    if (const Compound* part = partOf(scene, item))
      points.push_back(focusOf(*part).value_or(points[0]));
    for (const Vec2 point : points) {
      if (const double distance = glm::distance(point, place); distance < nearest) {
        nearest = distance;
        best = point;
      }
    }
  }
  return best;
}

Vec2 snapped(Vec2 place, const Pointer& pointer, const Scene& scene, const Selection& ignored) {
  if (!pointer.snaps) return onGrid(place, pointer.reach / pixelsInReach / 2);
  if (scene.space == Space::Axisymmetric && std::abs(place.y) < axisPull * pointer.reach)
    place.y = 0;
  if (scene.space == Space::Full) return onGrid(place, pointer.reach);
  return keyPointNear(place, pointer.reach, scene, ignored).value_or(onGrid(place, pointer.reach));
}

double roundAngle(double angle) { return std::round(angle / angleStep) * angleStep; }

Vec2 atRoundAngle(Vec2 origin, Vec2 place) {
  const Vec2 offset = place - origin;
  const double angle = roundAngle(std::atan2(offset.y, offset.x));
  // cos 90° is not quite 0 in floating point, and a level wall should be exactly level.
  const auto exact = [](double value) { return std::abs(value) < 1e-9 ? 0 : value; };
  const Vec2 direction{exact(std::cos(angle)), exact(std::sin(angle))};
  return origin + direction * glm::dot(offset, direction);
}

}  // namespace farwave
