#include "render/obstacle_raster.h"

#include <algorithm>
#include <glm/common.hpp>

#include "render/shape_raster.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr double thinnestShown = 1.2;  // pixels

}  // namespace

void ObstacleCoverage::draw(const std::vector<Obstacle>& obstacles, const Projection& projection) {
  const Size size = projection.shot().size;
  if (size != size_ || !rectangles_.empty()) pixels_.assign(indexOf({0, size.y}, size), {});
  size_ = size;
  const Tiles tiles(size);
  std::vector<char> touched(tiles.total());
  ShapeRaster raster(projection);
  for (const Obstacle& obstacle : obstacles) {
    if (isSheet(obstacle.shape)) continue;
    const auto channel = static_cast<int>(obstacle.boundary);
    raster.scan(obstacle.shape, thinnestShown, [&](Size pixel, int cover) {
      std::uint8_t& sum = pixels_[indexOf(pixel, size)][channel];
      sum = static_cast<std::uint8_t>(std::min(sum + cover, fullCover));
      touched[tiles.indexOf(pixel / Tiles::side)] = 1;
    });
  }
  rectangles_ = tiles.rectangles([&](std::size_t tile) { return touched[tile] != 0; });
}

void ObstacleCoverage::erode(int outline) {
  const auto solidAt = [&](int x, int y) {
    const glm::u8vec4 kinds = pixels_[indexOf(glm::clamp({x, y}, Size(0), size_ - 1), size_)];
    return kinds.r + kinds.g + kinds.b;
  };
  for (std::size_t i = 0; i < rectangles_.size(); i += 4) {
    const Size low{rectangles_[i], rectangles_[i + 1]};
    const Size high{rectangles_[i + 2], rectangles_[i + 3]};
    for (int y = low.y; y < high.y; ++y) {
      for (int x = low.x; x < high.x; ++x) {
        pixels_[indexOf({x, y}, size_)].a = static_cast<std::uint8_t>(
            std::min({fullCover, solidAt(x, y), solidAt(x - outline, y), solidAt(x + outline, y),
                      solidAt(x, y - outline), solidAt(x, y + outline)}));
      }
    }
  }
}

bool ObstacleCoverage::touches(Size pixel) const {
  return pixels_[indexOf(pixel, size_)] != glm::u8vec4{};
}

}  // namespace farwave
