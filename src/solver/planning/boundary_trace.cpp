#include "solver/planning/boundary_trace.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

namespace farwave {

Vec2 BoundaryTrace::Piece::at(double fraction) const {
  if (radius == 0) return from + (to - from) * fraction;
  const double angle = std::numbers::pi / 2 * fraction;
  return from + radius * (std::cos(angle) * to + std::sin(angle) * Vec2(-to.y, to.x));
}

// Both coordinates are monotonic along a piece.
Bounds BoundaryTrace::Piece::boundsOf(double first, double last) const {
  Bounds box;
  box.include(at(first));
  box.include(at(last));
  return box;
}

BoundaryTrace::BoundaryTrace(std::span<const Shape* const> shapes, double sceneRadius) {
  for (const Shape* shape : shapes) {
    if (const auto* circle = std::get_if<Circle>(shape)) {
      addCircle(circle->center, circle->radius);
    } else if (const auto* polygon = std::get_if<Polygon>(shape)) {
      forEachEdge(*polygon, [&](Vec2 from, Vec2 to) { pieces_.push_back({from, to}); });
    } else {
      addWall(std::get<Wall>(*shape));
    }
  }
  for (Piece& piece : pieces_) {
    if (piece.radius == 0)
      piece = {asTyped(piece.from, sceneRadius), asTyped(piece.to, sceneRadius)};
  }
  const std::size_t count = std::bit_ceil(pieces_.size());
  for (std::size_t i = 0; pieces_.size() < count; ++i) pieces_.push_back(pieces_[i]);
  tree_.resize(2 * count);
  for (std::size_t i = 0; i < count; ++i) tree_[count + i] = pieces_[i].boundsOf(0, 1);
  for (std::size_t node = 2 * count - 1; node > 1; --node) tree_[node / 2].include(tree_[node]);
}

void BoundaryTrace::addCircle(Vec2 center, double radius) {
  for (const Vec2 start : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
    pieces_.push_back({center, radius > 0 ? start : center, radius});
  }
}

void BoundaryTrace::addWall(const Wall& wall) {
  forEachEdge(wall, [&](Vec2 from, Vec2 to) {
    if (from == to) return;
    const Vec2 along = glm::normalize(to - from) * (wall.thickness / 2);
    for (const Vec2 side : {Vec2(-along.y, along.x), Vec2(along.y, -along.x)}) {
      pieces_.push_back({from + side, to + side});
    }
  });
  for (const Vec2 point : wall.points) addCircle(point, wall.thickness / 2);
}

Vec2 BoundaryTrace::at(double s) const {
  const double place = s * static_cast<double>(pieces_.size());
  const std::size_t index = std::min(static_cast<std::size_t>(place), pieces_.size() - 1);
  return pieces_[index].at(place - static_cast<double>(index));
}

Bounds BoundaryTrace::boundsOf(double first, double last) const {
  const auto count = static_cast<double>(pieces_.size());
  if ((last - first) * count >= 1) {
    return tree_[static_cast<std::size_t>((1 + first) / (last - first))];
  }
  const double index = std::floor(first * count);
  return pieces_[static_cast<std::size_t>(index)].boundsOf(first * count - index,
                                                           last * count - index);
}

}  // namespace farwave
