#include "render/obstacle_raster.h"

#include <agg_rasterizer_scanline_aa.h>
#include <agg_scanline_u.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/shape_outline.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr int fullCover = UINT8_MAX;
// In pixels.
constexpr double arcTolerance = 0.05;
constexpr double thinnestShown = 1.2;
constexpr double longestStraightInDisc = 6;
constexpr double marginOfBounds = 2;

class ShapeRaster {
 public:
  explicit ShapeRaster(const Projection& projection) : projection_(projection) {
    const Size size = projection.shot().size;
    rasterizer_.clip_box(0, 0, size.x, size.y);
  }

  // Calls visit(pixel, cover) for each pixel that the shape touches.
  template <typename Visit>
  void scan(const Shape& shape, double leastPixels, const Visit& visit) {
    if (!mayBeInView(shape)) return;
    const double pixel = projection_.pixelSize();
    rasterizer_.reset();
    for (const Path& path : outlineOf(shape, arcTolerance * pixel, leastPixels * pixel)) add(path);
    if (!rasterizer_.rewind_scanlines()) return;
    scanline_.reset(rasterizer_.min_x(), rasterizer_.max_x());
    const Size size = projection_.shot().size;
    while (rasterizer_.sweep_scanline(scanline_) && scanline_.y() < size.y) {
      for (unsigned i = 0; i < scanline_.num_spans(); ++i) {
        const auto& span = scanline_.begin()[i];
        for (int x = span.x; x < std::min(span.x + span.len, size.x); ++x) {
          visit(Size{x, scanline_.y()}, span.covers[x - span.x]);
        }
      }
    }
  }

 private:
  [[nodiscard]] bool mayBeInView(const Shape& shape) const {
    if (projection_.isDisc()) return true;
    const Bounds box = bounds(shape);
    const Vec2 low = projection_.pixelOf({box.min.x, box.max.y}) - marginOfBounds;
    const Vec2 high = projection_.pixelOf({box.max.x, box.min.y}) + marginOfBounds;
    const Size size = projection_.shot().size;
    return low.x < size.x && low.y < size.y && high.x > 0 && high.y > 0;
  }

  void add(const Path& path) {
    if (path.empty()) return;
    const Vec2 start = projection_.pixelOf(path.back());
    rasterizer_.move_to_d(start.x, start.y);
    Vec2 from = path.back();
    for (const Vec2 to : path) {
      // Straight lines bend in the disc.
      const double length = projection_.isDisc() ? glm::length(to - from) : 0;
      const int pieces = static_cast<int>(
          std::clamp(length / projection_.pixelSize() / longestStraightInDisc, 1.0, 1024.0));
      for (int piece = 1; piece <= pieces; ++piece) {
        const Vec2 pixel = projection_.pixelOf(glm::mix(from, to, double{1} * piece / pieces));
        rasterizer_.line_to_d(pixel.x, pixel.y);
      }
      from = to;
    }
  }

  const Projection& projection_;
  agg::rasterizer_scanline_aa<agg::rasterizer_sl_clip_dbl> rasterizer_;
  agg::scanline_u8 scanline_;
};

std::size_t indexOf(Size pixel, Size size) {
  return static_cast<std::size_t>(pixel.y) * size.x + pixel.x;
}

}  // namespace

void ObstacleCoverage::draw(const std::vector<Obstacle>& obstacles, const Projection& projection) {
  const Size size = projection.shot().size;
  if (size != size_ || !rectangles_.empty()) pixels_.assign(indexOf({0, size.y}, size), {});
  size_ = size;
  const Tiles tiles(size);
  std::vector<char> touched(tiles.total());
  ShapeRaster raster(projection);
  for (const Obstacle& obstacle : obstacles) {
    const auto channel = static_cast<int>(obstacle.boundary);
    raster.scan(obstacle.shape, thinnestShown, [&](Size pixel, int cover) {
      std::uint8_t& sum = pixels_[indexOf(pixel, size)][channel];
      sum = static_cast<std::uint8_t>(std::min(sum + cover, fullCover));
      touched[tiles.indexOf(pixel / Tiles::side)] = 1;
    });
  }
  rectangles_ = tiles.rectangles([&](std::size_t tile) { return touched[tile] != 0; });
}

bool ObstacleCoverage::touches(Size pixel) const {
  return pixels_[indexOf(pixel, size_)] != glm::u8vec4{};
}

std::vector<bool> pixelsInside(const std::vector<Obstacle>& obstacles,
                               const Projection& projection) {
  const Size size = projection.shot().size;
  std::vector<bool> inside(indexOf({0, size.y}, size));
  ShapeRaster raster(projection);
  for (const Obstacle& obstacle : obstacles) {
    const auto test = [&](Size pixel) {
      const std::optional<Vec2> point = projection.pointAt(Vec2(pixel) + 0.5);
      if (point && contains(obstacle.shape, *point)) inside[indexOf(pixel, size)] = true;
    };
    raster.scan(obstacle.shape, 0, [&](Size pixel, int cover) {
      if (cover == fullCover) {
        inside[indexOf(pixel, size)] = true;
      } else {
        test(pixel);
      }
    });
    // A shape can be too small to leave any cover, and yet lie on a pixel's centre.
    const Vec2 middle = projection.pixelOf(bounds(obstacle.shape).center());
    test(glm::clamp(middle, Vec2{0}, Vec2(size - 1)));
  }
  return inside;
}

}  // namespace farwave
