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

bool ObstacleCoverage::touches(Size pixel) const {
  return pixels_[indexOf(pixel, size_)] != glm::u8vec4{};
}

}  // namespace farwave
