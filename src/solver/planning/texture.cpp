#include "solver/planning/texture.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "math/arithmetic.h"
#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/outline.h"

namespace farwave {
namespace {

// An outline with fewer is cut quickly however fine it is.
constexpr std::size_t leastVertices = 2000;
constexpr double leastCrossingsPerCell = 2;
constexpr double pixelsPerCell = 3;

// The pixels that a shape's edges pass through, and those inside it.
class Coverage {
 public:
  Coverage(const Shape& shape, double pixel)
      : box_(bounds(shape)),
        pixel_(pixel),
        width_(ceilToInt(box_.size().x / pixel) + 2),
        height_(ceilToInt(box_.size().y / pixel) + 2),
        marks_(static_cast<std::size_t>(width_) * height_) {
    const auto* polygon = std::get_if<Polygon>(&shape);
    const auto markEdge = [&](Vec2 from, Vec2 to) {
      mark((from - box_.min) / pixel, (to - box_.min) / pixel, polygon != nullptr);
    };
    if (polygon != nullptr) {
      forEachEdge(*polygon, markEdge);
    } else {
      forEachEdge(std::get<Wall>(shape), markEdge);
    }
  }

  // One rectangle for each run of covered pixels, in scene units.
  [[nodiscard]] Outline rectangles(const Units& units) const {
    const auto corner = [&](int x, int y) {
      return units.sceneFromUser(box_.min + Vec2(x, y) * pixel_);
    };
    Outline outline;
    for (int y = 0; y < height_; ++y) {
      bool inside = false;
      for (int x = 0, begin = 0; x < width_; ++x) {
        const std::uint8_t marks = marks_[static_cast<std::size_t>(y) * width_ + x];
        inside ^= (marks & crossed) != 0;
        if (inside || (marks & touched) != 0) continue;
        if (begin < x) {
          outline.push_back(
              {corner(begin, y), corner(x, y), corner(x, y + 1), corner(begin, y + 1)});
        }
        begin = x + 1;
      }
    }
    return outline;
  }

 private:
  static constexpr std::uint8_t touched = 1;
  static constexpr std::uint8_t crossed =
      2;  // by an odd number of edges, at the pixel's lower side

  std::uint8_t& at(Vec2 point) {
    return marks_[static_cast<std::size_t>(point.y) * width_ + static_cast<std::size_t>(point.x)];
  }

  void mark(Vec2 from, Vec2 to, bool filled) {
    const int steps = ceilToInt(glm::distance(from, to)) + 1;
    const Vec2 step = (to - from) / static_cast<double>(steps);
    for (int i = 0; i < steps; ++i) at(from + step * static_cast<double>(i)) |= touched;
    if (!filled) return;
    for (int y = ceilToInt(std::min(from.y, to.y)); y < std::max(from.y, to.y); ++y) {
      at({std::max(0.0, from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)), y}) ^= crossed;
    }
  }

  Bounds box_;
  double pixel_;
  int width_;
  int height_;
  std::vector<std::uint8_t> marks_;
};

}  // namespace

Diagnostics fillFineTexture(std::vector<Obstacle>& obstacles, const Units& units, double cell) {
  std::vector<ItemRef> filled;
  for (std::size_t index = 0, count = obstacles.size(); index < count; ++index) {
    if (vertexCount(obstacles[index].shape) < leastVertices || isInfinite(obstacles[index].shape))
      continue;
    const Shape shape = obstacles[index].shape;
    const Vec2 size = bounds(shape).size() + cell;
    if (boundaryLength(shape) * cell < leastCrossingsPerCell * size.x * size.y) continue;
    const auto* wall = std::get_if<Wall>(&shape);
    const double growth =
        std::max(wall != nullptr ? wall->thickness / 2 : 0, cell / 100) / units.radius;
    bool first = true;
    for (const Outline& part :
         partsOf(grown(Coverage(shape, cell / pixelsPerCell).rectangles(units), growth))) {
      if (!first) obstacles.push_back(obstacles[index]);
      (std::exchange(first, false) ? obstacles[index] : obstacles.back()).shape =
          polygonFrom(part, units);
    }
    filled.push_back({ItemRef::List::Obstacles, index});
  }
  if (filled.empty()) return {};
  return {{Code::TextureFilled, filled, {cell}}};
}

}  // namespace farwave
