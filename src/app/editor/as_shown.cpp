#include "app/editor/as_shown.h"

#include <cmath>

#include "scene/geometry.h"
#include "scene/overloaded.h"
#include "solver/planning/mirror.h"

namespace farwave {
namespace {

bool canBeDrawn(const Shape& shape) {
  if (const auto* solid = std::get_if<HalfPlane>(&shape))
    return std::isfinite(solid->through.x + solid->through.y + solid->direction);
  // A box passes over a NaN, but a sum does not.
  double sum = 0;
  const auto add = [&](Vec2 from, Vec2 to) { sum += from.x + from.y + to.x + to.y; };
  std::visit(Overloaded{[](const Circle&) {}, [](const HalfPlane&) {},
                        [&](const auto& outlined) { forEachEdge(outlined, add); }},
             shape);
  const Vec2 size = bounds(shape).size();
  return size.x + size.y > 0 && std::isfinite(sum + size.x + size.y);
}

}  // namespace

Scene asShown(Scene scene) {
  const auto isLost = [](const auto& each) { return !canBeDrawn(each.shape); };
  std::erase_if(scene.obstacles, isLost);
  std::erase_if(scene.media, isLost);
  if (scene.space == Space::Plane) return scene;
  // A scene with no source above the axis would be refused.
  scene.sources.emplace_back(PlaneWave{});
  scene = mirroredInAxis(scene);
  scene.sources.pop_back();
  return scene;
}

}  // namespace farwave
