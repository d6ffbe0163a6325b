#include "render/shape_outline.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

constexpr double fewestSides = 8;
constexpr double mostSides = 8192;

// With both of its ends. The arc runs counter-clockwise from `spoke`, which is a radius.
void appendArc(Vec2 center, Vec2 spoke, double angle, double tolerance, Path& path) {
  const double sidesOfCircle = std::clamp(
      std::numbers::pi * std::sqrt(glm::length(spoke) / (2 * tolerance)), fewestSides, mostSides);
  const double sides = std::max(1.0, std::ceil(sidesOfCircle * angle / (2 * std::numbers::pi)));
  const Vec2 step{std::cos(angle / sides), std::sin(angle / sides)};
  for (int i = 0; i <= sides; ++i) {
    path.push_back(center + spoke);
    spoke = step.x * spoke + step.y * Vec2(-spoke.y, spoke.x);
  }
}

Path circleOutline(Vec2 center, double radius, double tolerance) {
  Path path;
  appendArc(center, {radius, 0}, 2 * std::numbers::pi, tolerance, path);
  path.pop_back();
  return path;
}

Path wound(Path path, double sign) {
  if (signedArea(path) * sign < 0) std::reverse(path.begin(), path.end());
  return path;
}

// Goes out along the spine's right side and back along its left. On the inside of a bend it passes
// through the spine, and the nonzero rule fills the overlap.
Path wallOutline(Path spine, double thickness, double tolerance) {
  spine.erase(std::unique(spine.begin(), spine.end()), spine.end());
  if (spine.size() == 1) return circleOutline(spine.front(), thickness / 2, tolerance);
  Path tour = spine;
  tour.insert(tour.end(), spine.rbegin() + 1, spine.rend() - 1);
  const auto rightOf = [&](Vec2 along) {
    return glm::normalize(Vec2(along.y, -along.x)) * (thickness / 2);
  };
  Path path;
  for (std::size_t i = 0; i < tour.size(); ++i) {
    const Vec2 before = tour[(i + tour.size() - 1) % tour.size()];
    const Vec2 after = tour[(i + 1) % tour.size()];
    const Vec2 in = rightOf(tour[i] - before);
    const Vec2 out = rightOf(after - tour[i]);
    const double bend =
        before == after ? std::numbers::pi : std::atan2(turn({0, 0}, in, out), glm::dot(in, out));
    if (bend >= 0) {
      appendArc(tour[i], in, bend, tolerance, path);
    } else {
      path.insert(path.end(), {tour[i] + in, tour[i], tour[i] + out});
    }
  }
  return path;
}

}  // namespace

std::vector<Path> drawnOutlineOf(const Shape& shape, double tolerance, double leastWidth) {
  std::vector<Path> paths;
  std::visit(Overloaded{[&](const Circle& circle) {
                          const double radius = std::max(circle.radius, leastWidth / 2);
                          paths.push_back(circleOutline(circle.center, radius, tolerance));
                        },
                        [](const HalfPlane&) {},
                        [&](const Polygon& polygon) {
                          paths.push_back(wound(polygon.points, 1));
                          for (const Path& hole : polygon.holes) paths.push_back(wound(hole, -1));
                        },
                        [&](const Wall& wall) {
                          const double thickness = std::max(wall.thickness, leastWidth);
                          if (wall.points.empty() || !(thickness > 0)) return;
                          paths.push_back(wallOutline(wall.points, thickness, tolerance));
                        }},
             shape);
  return paths;
}

}  // namespace farwave
