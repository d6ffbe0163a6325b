#include "kelvin/signed_distance.h"

#include <algorithm>
#include <array>
#include <glm/common.hpp>
#include <vector>

#include "scene/outline.h"

namespace farwave::kelvin {
namespace {

using Edge = std::array<Vec2, 2>;

// Hands each node's nearest edge on to its neighbours, in two sweeps (Danielsson, "Euclidean
// Distance Mapping", 1980). Positions are in cells.
class NearestEdges {
 public:
  explicit NearestEdges(Plane& distance)
      : half_(distance.half()), distance_(distance), nearest_(index(half_, half_) + 1) {}

  void measure(const std::vector<Edge>& edges) {
    distance_.fill(HUGE_VALF);
    for (const Edge& edge : edges) seed(edge);
    for (const int way : {1, -1}) {
      for (int y = (1 - half_) * way; y * way <= half_; y += way) {
        for (int x = -half_; x <= half_; ++x) offer(x, y, nearest_[index(x, y - way)]);
        for (int x = 1 - half_; x <= half_; ++x) offer(x, y, nearest_[index(x - 1, y)]);
        for (int x = half_ - 1; x >= -half_; --x) offer(x, y, nearest_[index(x + 1, y)]);
      }
    }
  }

 private:
  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y + half_) * (2 * half_ + 1) + x + half_;
  }

  void offer(int x, int y, const Edge* edge) {
    if (edge == nullptr || edge == nearest_[index(x, y)]) return;
    const auto distance = static_cast<float>(distanceToSegment(Vec2(x, y), (*edge)[0], (*edge)[1]));
    if (distance >= distance_[y][x]) return;
    distance_[y][x] = distance;
    nearest_[index(x, y)] = edge;
  }

  void seed(const Edge& edge) {
    const int steps = ceilToInt(glm::distance(edge[0], edge[1]));
    for (int step = 0; step <= steps; ++step) {
      const Vec2 corner = glm::floor(glm::mix(edge[0], edge[1], step / std::max(1.0, 1.0 * steps)));
      for (int y = -1; y <= 2; ++y) {
        for (int x = -1; x <= 2; ++x)
          offer(floorToInt(corner.x) + x, floorToInt(corner.y) + y, &edge);
      }
    }
  }

  int half_;
  Plane& distance_;
  std::vector<const Edge*> nearest_;
};

// By the parity of the crossings to the left of each node.
void negateInside(const std::vector<Edge>& edges, Plane& distance) {
  const int half = distance.half();
  Plane crossings(half);
  for (const auto [from, to] : edges) {
    for (int y = ceilToInt(std::min(from.y, to.y)); y < std::max(from.y, to.y); ++y) {
      ++crossings[y][ceilToInt(std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y)))];
    }
  }
  for (int y = -half; y <= half; ++y) {
    for (int x = -half, count = 0; x <= half; ++x) {
      count += static_cast<int>(crossings[y][x]);
      if (count % 2 != 0) distance[y][x] *= -1;
    }
  }
}

}  // namespace

SignedDistance::SignedDistance(std::span<const Obstacle> obstacles, const Units& units, double step,
                               double margin)
    : spacing(step) {
  // A chord strays from its arc no more than bilinear interpolation does around a circle of
  // radius 1.
  const double tolerance = square(spacing) / 8;
  const Similarity intoScene{
      .shift = -units.center, .pivot = units.center, .scale = 1 / units.radius};
  Outline rings;
  for (const Obstacle& obstacle : obstacles) {
    for (Path& ring : outlineOf(transformed(obstacle.shape, intoScene), tolerance)) {
      for (const Vec2 point : ring) solids.include(point);
      rings.push_back(std::move(ring));
    }
  }
  std::vector<Edge> edges;
  for (const Outline& part : partsOf(rings)) {
    forEachEdge(polygonFrom(part, {}), [&](Vec2 from, Vec2 to) {
      edges.push_back({(from - solids.center()) / spacing, (to - solids.center()) / spacing});
    });
  }
  values =
      Plane(ceilToInt((std::max(solids.size().x, solids.size().y) / 2 + margin) / spacing) + 3);
  NearestEdges(values).measure(edges);
  negateInside(edges, values);
}

double SignedDistance::at(Vec2 position) const {
  const Vec2 cells = (position - solids.center()) / spacing;
  const Vec2 inside = glm::clamp(cells, Vec2(1 - values.half()), Vec2(values.half() - 1));
  const int x = floorToInt(inside.x);
  const int y = floorToInt(inside.y);
  const auto along = [&](int row) {
    return std::lerp(values[row][x], values[row][x + 1], inside.x - x);
  };
  return spacing * (std::lerp(along(y), along(y + 1), inside.y - y) + glm::distance(cells, inside));
}

}  // namespace farwave::kelvin
