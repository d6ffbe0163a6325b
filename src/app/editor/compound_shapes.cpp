#include "app/editor/compound_shapes.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

namespace farwave {
namespace {

constexpr int ellipseSides = 72;
constexpr int mirrorSides = 40;
constexpr double mirrorHalfAperture = 2;  // in focal lengths: the rim is level with the focus
constexpr double mostSlittedShare = 0.8;

}  // namespace

Polygon boxBetween(Vec2 corner, Vec2 opposite) {
  return {{corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}};
}

Path ellipseBetween(Vec2 corner, Vec2 opposite) {
  Path points;
  for (int side = 0; side < ellipseSides; ++side) {
    const double angle = 2 * std::numbers::pi * side / ellipseSides;
    points.push_back(
        (corner + opposite + (opposite - corner) * Vec2{std::cos(angle), std::sin(angle)}) / 2.0);
  }
  return points;
}

Wall parabolicMirror(Vec2 focus, Vec2 vertex, double thickness) {
  const Vec2 along = focus - vertex;
  const Vec2 across{-along.y, along.x};
  Wall wall{{}, thickness};
  for (int index = 0; index <= mirrorSides; ++index) {
    const double offset = mirrorHalfAperture * (2.0 * index / mirrorSides - 1);
    const Vec2 face = vertex + across * offset + along * (offset * offset / 4);
    const Vec2 behind = glm::normalize(across * (offset / 2) - along);
    wall.points.push_back(face + behind * (thickness / 2));
  }
  return wall;
}

std::vector<Wall> slittedWall(Vec2 from, Vec2 to, double thickness, Slits slits) {
  const double length = glm::distance(from, to);
  double gap = slits.width + thickness;  // between the ends of the centre lines
  double spacing = std::max(slits.spacing, gap + thickness / 2);
  const double squeeze =
      std::min(1.0, mostSlittedShare * length / ((slits.count - 1) * spacing + gap));
  gap *= squeeze;
  spacing *= squeeze;
  thickness *= squeeze;

  const auto at = [&](double offset) { return (from + to) / 2.0 + (to - from) / length * offset; };
  std::vector<Wall> pieces;
  Vec2 start = from;
  for (int slit = 0; slit < slits.count; ++slit) {
    const double middle = (slit - (slits.count - 1) / 2.0) * spacing;
    pieces.push_back({{start, at(middle - gap / 2)}, thickness});
    start = at(middle + gap / 2);
  }
  pieces.push_back({{start, to}, thickness});
  return pieces;
}

}  // namespace farwave
