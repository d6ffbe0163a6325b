#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace farwave {

// How much of each pixel is solid, from 0 to 255. Row 0 is the top.
struct Ink {
  static constexpr int full = 255;

  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels = {};

  // 0 beyond the edges.
  [[nodiscard]] int at(int column, int row) const {
    if (column < 0 || row < 0 || column >= width || row >= height) return 0;
    return pixels[static_cast<std::size_t>(row) * width + column];
  }
};

// Both throw InputError with the cause.
// Darkness, as the image looks on white paper.
Ink inkOfPng(std::string_view bytes);
// Whatever is painted, in any colour but white, enlarged to fill the picture.
Ink inkOfSvg(std::string_view bytes);

}  // namespace farwave
