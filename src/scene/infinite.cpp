#include "scene/infinite.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

namespace farwave {
namespace {

// In radians. A wall that turns by less at a point goes straight through it.
constexpr double leastBend = 1e-9;

// Drops the points at the end of a path that lie on the ray that it ends in, and gives that ray.
InfiniteEdge takeRay(Path& points) {
  const Vec2 along = glm::normalize(points.back() - points[points.size() - 2]);
  const auto endsAlongRay = [&] {
    const Vec2 last = glm::normalize(points.back() - points[points.size() - 2]);
    return glm::distance(last, along) < leastBend;
  };
  while (points.size() > 1 && endsAlongRay()) points.pop_back();
  return {points.back(), along};
}

struct PartedWall {
  Path corners;
  std::vector<InfiniteEdge> rays = {};  // beyond the last corner, and then before the first
  bool isLine = false;
};

PartedWall parted(const Wall& wall) {
  PartedWall parts{wall.points};
  Path& points = parts.corners;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (wall.infinite == Wall::Infinite::Nowhere || points.size() < 2) return parts;
  parts.rays.push_back(takeRay(points));
  if (wall.infinite == Wall::Infinite::End) return parts;
  parts.isLine = points.size() == 1;
  std::ranges::reverse(points);
  parts.rays.push_back(parts.isLine ? InfiniteEdge{points.front(), -parts.rays.front().along}
                                    : takeRay(points));
  std::ranges::reverse(points);
  return parts;
}

Vec2 pointBeyond(const InfiniteEdge& ray, const Circle& circle) {
  return ray.from +
         ray.along * (std::max(0.0, glm::dot(circle.center - ray.from, ray.along)) + circle.radius);
}

Vec2 footOf(Vec2 point, const InfiniteEdge& line) {
  return line.from + line.along * glm::dot(point - line.from, line.along);
}

}  // namespace

bool isInfinite(const Shape& shape) {
  const auto* wall = std::get_if<Wall>(&shape);
  return wall != nullptr ? wall->infinite != Wall::Infinite::Nowhere
                         : std::holds_alternative<HalfPlane>(shape);
}

bool hasInfiniteWalls(const Scene& scene) {
  return std::ranges::any_of(scene.obstacles, isInfinite, &Obstacle::shape);
}

std::vector<InfiniteEdge> infiniteEdgesOf(const Wall& wall) {
  return wall.infinite == Wall::Infinite::Nowhere ? std::vector<InfiniteEdge>{} : parted(wall).rays;
}

std::vector<InfiniteEdge> infiniteEdgesOf(const Shape& shape) {
  if (const auto* wall = std::get_if<Wall>(&shape)) return infiniteEdgesOf(*wall);
  const auto* solid = std::get_if<HalfPlane>(&shape);
  if (solid == nullptr) return {};
  const Vec2 along = leftOf(unitVector(solid->direction));
  return {{solid->through, along}, {solid->through, -along}};
}

std::optional<Shape> finitePartOf(const Shape& shape) {
  if (!isInfinite(shape)) return shape;
  const auto* wall = std::get_if<Wall>(&shape);
  if (wall == nullptr) return std::nullopt;
  PartedWall parts = parted(*wall);
  if (parts.isLine) return std::nullopt;
  return Wall{std::move(parts.corners), wall->thickness};
}

Shape cutOffBeyond(const Shape& shape, const Circle& circle) {
  if (!isInfinite(shape)) return shape;
  if (const auto* solid = std::get_if<HalfPlane>(&shape)) {
    const Vec2 normal = unitVector(solid->direction);
    const Vec2 along = leftOf(normal) * circle.radius;
    // An edge that is far behind the circle is brought nearer, so that no corner is far away.
    const double depth = std::min(-signedDistance(shape, circle.center), 2 * circle.radius);
    const Vec2 face = circle.center + normal * depth;
    const Vec2 back = circle.center + normal * (std::min(depth, 0.0) - circle.radius);
    return Polygon{{face - along, face + along, back + along, back - along}};
  }
  const Wall& wall = std::get<Wall>(shape);
  auto [points, rays, isLine] = parted(wall);
  if (isLine) {
    points.clear();
    rays[0].from = rays[1].from = footOf(circle.center, rays[0]);
  }
  if (!rays.empty()) points.push_back(pointBeyond(rays[0], circle));
  if (rays.size() > 1) points.insert(points.begin(), pointBeyond(rays[1], circle));
  return Wall{points, wall.thickness};
}

bool liesBelowAxis(const Shape& shape) {
  return bounds(shape).max.y <= 0 &&
         std::ranges::none_of(infiniteEdgesOf(shape),
                              [](const InfiniteEdge& edge) { return edge.along.y > 0; });
}

Bounds extentOf(const Shape& shape) {
  return isInfinite(shape) ? Bounds::wholePlane() : bounds(shape);
}

}  // namespace farwave
