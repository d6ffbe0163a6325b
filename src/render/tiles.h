#pragma once

#include <algorithm>
#include <vector>

#include "playback/camera.h"

namespace farwave {

// A picture cut into squares, so that a pass can skip those where it has nothing to draw.
struct Tiles {
  static constexpr int side = 16;

  explicit Tiles(Size pixels) : size(pixels), count((pixels + (side - 1)) / side) {}

  [[nodiscard]] std::size_t total() const { return static_cast<std::size_t>(count.x) * count.y; }
  [[nodiscard]] std::size_t indexOf(Size tile) const {
    return static_cast<std::size_t>(tile.y) * count.x + tile.x;
  }

  // The chosen tiles as Rectangles, with neighbours in a row joined.
  template <typename Choice>
  [[nodiscard]] std::vector<float> rectangles(const Choice& chosen) const {
    std::vector<float> corners;
    for (int row = 0; row < count.y; ++row) {
      for (int column = 0; column < count.x; ++column) {
        const int first = column;
        while (column < count.x && chosen(indexOf({column, row}))) ++column;
        if (column == first) continue;
        for (const int pixel : {first * side, row * side, std::min(column * side, size.x),
                                std::min((row + 1) * side, size.y)}) {
          corners.push_back(static_cast<float>(pixel));
        }
      }
    }
    return corners;
  }

  Size size;
  Size count;
};

}  // namespace farwave
