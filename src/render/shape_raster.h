#pragma once

#include <cstdint>
#include <vector>

#include "playback/projection.h"

namespace farwave {

inline constexpr int fullCover = UINT8_MAX;

// Row by row from the top.
inline std::size_t indexOf(Size pixel, Size size) {
  return static_cast<std::size_t>(pixel.y) * size.x + pixel.x;
}

// The pixels along a path, with more between its points where the projection bends it.
Path pixelsAlong(const Path& path, const Projection& projection);

// Finds the pixels that shapes cover.
class ShapeRaster {
 public:
  explicit ShapeRaster(const Projection& projection) : projection_(projection) {}

  // Calls visit(pixel, cover) for each pixel that the shape touches, row by row from the top.
  template <typename Visit>
  void scan(const Shape& shape, double leastPixels, const Visit& visit) {
    fill(shape, leastPixels);
    for (int y = low_.y; y < high_.y; ++y) {
      const std::uint8_t* row = &covers_[indexOf({0, y - low_.y}, high_ - low_)];
      for (int x = low_.x; x < high_.x; ++x) {
        if (row[x - low_.x] > 0) visit(Size{x, y}, row[x - low_.x]);
      }
    }
  }

 private:
  void fill(const Shape& shape, double leastPixels);

  const Projection& projection_;
  // The covers of the last shape, over its box of pixels.
  Size low_{0, 0};
  Size high_{0, 0};
  std::vector<std::uint8_t> covers_;
};

}  // namespace farwave
