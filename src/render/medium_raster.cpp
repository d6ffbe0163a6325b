#include "render/medium_raster.h"

#include <cmath>
#include <glm/common.hpp>
#include <optional>

#include "io/input_error.h"
#include "render/shape_raster.h"
#include "render/tiles.h"
#include "scene/formula.h"
#include "scene/profile.h"

namespace farwave {
namespace {

constexpr double thinnestTint = 1.2;  // pixels
// The tint is half as strong as it can be where |ln n| is this, as for glass.
constexpr double contrastAtHalfTint = 0.4;

// The tint of one medium, from −fullCover for the fastest to fullCover for the slowest.
class Tint {
 public:
  Tint(const Medium& medium, double waveSpeed, const Projection& projection)
      : waveSpeed_(waveSpeed), projection_(projection) {
    if (const std::optional<double> speed = plainSpeed(medium, waveSpeed)) {
      uniform_ = tintOf(*speed).value_or(0);
      return;
    }
    try {
      speed_ = ProfileReader::ofSpeed(medium, waveSpeed);
      blocks_.resize(projection.shot().size.x / blockSide + 1);
    } catch (const InputError&) {
      speed_.reset();
    }
  }

  // Asked row by row. A formula is slow, so neighbours share the first value that makes sense.
  int at(Size pixel) {
    if (!speed_) return uniform_;
    Block& block = blocks_[pixel.x / blockSide];
    if (block.row == pixel.y / blockSide) return block.tint;
    std::optional<Vec2> point = projection_.pointAt(Vec2(pixel) + 0.5);
    if (point && projection_.units().space != Space::Plane) point->y = std::abs(point->y);
    const std::optional<int> tint = point ? tintOf((*speed_)(*point)) : std::nullopt;
    if (tint) block = {pixel.y / blockSide, *tint};
    return tint.value_or(0);
  }

 private:
  static constexpr int blockSide = 3;
  struct Block {
    int row = -1;
    int tint = 0;
  };

  [[nodiscard]] std::optional<int> tintOf(double speed) const {
    const double contrast = std::log(waveSpeed_ / speed);
    if (!std::isfinite(contrast)) return std::nullopt;
    return static_cast<int>(fullCover * contrast / (std::abs(contrast) + contrastAtHalfTint));
  }

  double waveSpeed_;
  const Projection& projection_;
  int uniform_ = 0;
  std::optional<ProfileReader> speed_;
  std::vector<Block> blocks_;
};

// The least cover at a distance to each side. What this erosion takes from a shape is its outline.
int erodedAt(const std::vector<std::uint8_t>& covers, Size size, Size pixel, int distance) {
  const auto at = [&](int x, int y) { return covers[indexOf({x, y}, size)]; };
  return std::min({at(std::max(pixel.x - distance, 0), pixel.y),
                   at(std::min(pixel.x + distance, size.x - 1), pixel.y),
                   at(pixel.x, std::max(pixel.y - distance, 0)),
                   at(pixel.x, std::min(pixel.y + distance, size.y - 1))});
}

}  // namespace

MediumCoverage coverageOf(const std::vector<Medium>& media, double waveSpeed,
                          const Projection& projection, int outlineWidth) {
  if (media.empty()) return {};
  const Size size = projection.shot().size;
  const Tiles tiles(size);
  std::vector<char> touched(tiles.total());
  std::vector<glm::u8vec4> pixels(indexOf({0, size.y}, size));
  std::vector<std::uint8_t> covers(pixels.size());
  ShapeRaster raster(projection);
  std::vector<Size> covered;
  for (const Medium& medium : media) {
    covered.clear();
    raster.scan(medium.shape, thinnestTint, [&](Size pixel, std::uint8_t cover) {
      covers[indexOf(pixel, size)] = cover;
      covered.push_back(pixel);
    });
    if (covered.empty()) continue;
    Tint tints(medium, waveSpeed, projection);
    for (const Size pixel : covered) {
      const int cover = covers[indexOf(pixel, size)];
      const int tint = tints.at(pixel) * cover / fullCover;
      const int outline = cover - erodedAt(covers, size, pixel, outlineWidth);
      glm::u8vec4& sum = pixels[indexOf(pixel, size)];
      sum = glm::ivec4(sum) * (fullCover - cover) / fullCover +
            glm::max(glm::ivec4{tint, -tint, cover, outline}, 0);
      touched[tiles.indexOf(pixel / Tiles::side)] = 1;
    }
    for (const Size pixel : covered) covers[indexOf(pixel, size)] = 0;
  }
  return {std::move(pixels),
          tiles.rectangles([&](std::size_t tile) { return touched[tile] != 0; })};
}

}  // namespace farwave
