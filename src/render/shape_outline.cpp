#include "render/shape_outline.h"

#include <agg_conv_stroke.h>
#include <agg_path_storage.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

constexpr double fewestSides = 8;
constexpr double mostSides = 8192;
constexpr double finestRelativeTolerance = 1e-6;

Path circleOutline(Vec2 center, double radius, double tolerance) {
  const auto sides = static_cast<int>(
      std::clamp(std::numbers::pi * std::sqrt(radius / (2 * tolerance)), fewestSides, mostSides));
  const Vec2 turn{std::cos(2 * std::numbers::pi / sides), std::sin(2 * std::numbers::pi / sides)};
  Path path(sides);
  Vec2 spoke{radius, 0};
  for (Vec2& point : path) {
    point = center + spoke;
    spoke = {spoke.x * turn.x - spoke.y * turn.y, spoke.x * turn.y + spoke.y * turn.x};
  }
  return path;
}

Path wound(Path path, double sign) {
  if (signedArea(path) * sign < 0) std::reverse(path.begin(), path.end());
  return path;
}

// Stroked in units of the thickness, because the library's tolerances are absolute.
Path wallOutline(const Path& spine, double thickness, double tolerance) {
  agg::path_storage line;
  line.move_to(0, 0);
  for (const Vec2 point : spine) {
    const Vec2 scaled = (point - spine.front()) / thickness;
    line.line_to(scaled.x, scaled.y);
  }
  agg::conv_stroke<agg::path_storage> stroke(line);
  stroke.width(1);
  stroke.line_cap(agg::round_cap);
  stroke.line_join(agg::round_join);
  stroke.inner_join(agg::inner_round);
  constexpr double libraryTolerance = 0.125;
  stroke.approximation_scale(libraryTolerance /
                             std::max(tolerance / thickness, finestRelativeTolerance));
  stroke.rewind(0);
  Path path;
  for (Vec2 point; agg::is_vertex(stroke.vertex(&point.x, &point.y));) {
    path.push_back(spine.front() + point * thickness);
  }
  return path.empty() ? circleOutline(spine.front(), thickness / 2, tolerance)
                      : wound(std::move(path), 1);
}

}  // namespace

std::vector<Path> outlineOf(const Shape& shape, double tolerance, double leastWidth) {
  std::vector<Path> paths;
  std::visit(Overloaded{[&](const Circle& circle) {
                          const double radius = std::max(circle.radius, leastWidth / 2);
                          paths.push_back(circleOutline(circle.center, radius, tolerance));
                        },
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
