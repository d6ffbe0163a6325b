#include "app/editor/infinite_edits.h"

#include <algorithm>

#include "app/editor/selection.h"
#include "app/editor/snapping.h"
#include "math/arithmetic.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

// The length of a wall that has been infinite, over the span of its slits.
constexpr double usualRoomForSlits = 3;

bool allowsItsInfiniteWalls(const Scene& scene) {
  return !findEdgeConflict(scene) && std::ranges::none_of(scene.sources, [&](const Source& source) {
    const auto* wave = std::get_if<PlaneWave>(&source);
    return wave != nullptr && findInfiniteWallFault(*wave, scene);
  });
}

// Positive if the sources are mostly in front of it, or come from there.
double sideOfSources(const HalfPlane& ground, const Scene& scene) {
  const Vec2 normal = unitVector(ground.direction);
  double votes = normal.y / 2;
  for (const Source& source : scene.sources) {
    const auto* wave = std::get_if<PlaneWave>(&source);
    votes += glm::sign(wave != nullptr ? -glm::dot(headingOf(*wave), normal)
                                       : signedDistance(Shape(ground), bounds(source).center()));
  }
  return votes;
}

}  // namespace

Scene fittedTo(const Scene& scene, Scene figure, const ToolOptions& options) {
  for (Obstacle& obstacle : figure.obstacles) {
    auto* ground = std::get_if<HalfPlane>(&obstacle.shape);
    if (ground != nullptr && sideOfSources(*ground, scene) < 0)
      ground->direction += ground->direction > 0 ? -180 : 180;
  }
  if (figure.parts.empty() || !options.infiniteSlits) return figure;
  Scene screen = figure;
  auto* wall = std::get_if<SlitWall>(&screen.parts.front());
  if (wall == nullptr || wall->boundary == Boundary::Impedance) return figure;
  toggleInfinite(*wall);
  screen = withPieces(std::move(screen));
  Scene joined = scene;
  append(joined, screen);
  return allowsItsInfiniteWalls(joined) ? screen : figure;
}

std::array<WallEnd, 2> endsOf(const Wall& wall) {
  const Vec2 span = wall.points.empty() ? Vec2(0) : wall.points.back() - wall.points.front();
  const int axis = std::abs(span.x) >= std::abs(span.y) ? 0 : 1;
  const auto endOf = [&](std::string_view name, bool isLast) {
    return WallEnd{
        name, isLast,
        wall.infinite == Wall::Infinite::Both || (isLast && wall.infinite == Wall::Infinite::End)};
  };
  return {endOf(axis == 0 ? "Left end is infinite" : "Lower end is infinite", span[axis] < 0),
          endOf(axis == 0 ? "Right end is infinite" : "Upper end is infinite", span[axis] >= 0)};
}

void toggleEnd(Wall& wall, const WallEnd& end) {
  const bool first = (wall.infinite == Wall::Infinite::Both) == end.isLast;
  const bool last = (wall.infinite != Wall::Infinite::Nowhere) != end.isLast;
  if (first && !last) std::ranges::reverse(wall.points);
  wall.infinite = first && last   ? Wall::Infinite::Both
                  : first || last ? Wall::Infinite::End
                                  : Wall::Infinite::Nowhere;
  if (first || last) wall.thickness = 0;
}

void toggleInfinite(SlitWall& wall) {
  wall.length =
      std::isinf(wall.length) ? withThreeDigits(usualRoomForSlits * slittedSpan(wall)) : infinity;
  if (std::isinf(wall.length)) wall.thickness = 0;
}

}  // namespace farwave
