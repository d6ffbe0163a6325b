#include "scene/interior_points.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <vector>

#include "scene/geometry.h"

namespace farwave {
namespace {

// The share of a chord that is left out at each end: far above rounding, and far below a cell.
constexpr double inset = 1e-6;

// The middle of an interval, 0 if it lies there, and even steps from end to end.
std::vector<double> spread(double low, double high, int steps) {
  std::vector<double> places{(low + high) / 2};
  if (const double margin = inset * (high - low); low + margin < 0 && high - margin > 0) {
    places.push_back(0);
  }
  for (int step = 0; step <= steps; ++step) {
    places.push_back(std::lerp(low, high, std::lerp(inset, 1 - inset, 1.0 * step / steps)));
  }
  return places;
}

Path pointsIn(const Circle& circle, int steps) {
  const auto& [center, radius] = circle;
  Path points;
  for (const double y : spread(center.y - radius, center.y + radius, steps)) {
    const double half = std::sqrt(std::max(0.0, radius * radius - std::pow(y - center.y, 2)));
    for (const double x : spread(center.x - half, center.x + half, steps)) {
      points.emplace_back(x, y);
    }
  }
  return points;
}

// Along the level chords at one height, of which only some are taken if there are many.
void addChords(Path& points, const Polygon& polygon, double y, int steps) {
  std::vector<double> ends;
  forEachEdge(polygon, [&](Vec2 from, Vec2 to) {
    if ((from.y > y) == (to.y > y)) return;
    ends.push_back(std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y)));
  });
  std::sort(ends.begin(), ends.end());
  const int chords = static_cast<int>(ends.size() / 2);
  for (int chord = 0; chord < chords; chord += 1 + chords / steps) {
    const double left = ends[2 * chord];
    const double right = ends[2 * chord + 1];
    if (left == right) continue;
    for (const double x : spread(left, right, 1 + steps / chords)) points.emplace_back(x, y);
  }
}

Path pointsIn(const Polygon& polygon, int steps) {
  const Bounds box = bounds(Shape{polygon});
  const double nudge = inset * box.size().y;
  std::vector<double> heights = spread(box.min.y, box.max.y, steps);
  const std::size_t corners = polygon.points.size();
  for (std::size_t i = 0; i < corners; i += 1 + 2 * corners / steps) {
    heights.insert(heights.end(), {polygon.points[i].y - nudge, polygon.points[i].y + nudge});
  }
  // A chord at the height of a level edge would run along the outline.
  forEachEdge(polygon, [&](Vec2 from, Vec2 to) {
    if (from.y == to.y) std::erase(heights, from.y);
  });
  Path points;
  for (const double y : heights) addChords(points, polygon, y, steps);
  return points;
}

Path pointsIn(const HalfPlane& solid, int /*steps*/) { return {solid.through}; }

// A wall is the union of the discs about its centre line.
Path pointsIn(const Wall& wall, int steps) {
  const int stepsInDisc = std::min(steps, 4);
  const int discs = steps * steps / (stepsInDisc * stepsInDisc);
  const int edges = static_cast<int>(wall.points.size()) - 1;
  const int stepsOnEdge = 1 + discs / edges;
  Path points;
  for (int edge = 0; edge < edges; edge += 1 + edges / discs) {
    for (int step = 0; step <= stepsOnEdge; ++step) {
      const Vec2 center =
          glm::mix(wall.points[edge], wall.points[edge + 1], 1.0 * step / stepsOnEdge);
      const Path disc = pointsIn(Circle{center, wall.thickness / 2}, stepsInDisc);
      points.insert(points.end(), disc.begin(), disc.end());
    }
  }
  return points;
}

}  // namespace

Path interiorPoints(const Shape& shape, std::size_t count) {
  const int steps = std::max(1, static_cast<int>(std::sqrt(count)));
  return std::visit([steps](const auto& kind) { return pointsIn(kind, steps); }, shape);
}

}  // namespace farwave
