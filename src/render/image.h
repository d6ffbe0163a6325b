#pragma once

#include <cstdint>
#include <vector>

#include "playback/camera.h"

namespace farwave {

// Red, green and blue bytes, row by row from the top.
struct Image {
  static constexpr int channels = 3;
  Size size{0, 0};
  std::vector<std::uint8_t> bytes;
};

}  // namespace farwave
