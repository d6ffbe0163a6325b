#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "playback/camera.h"

namespace farwave {

// Red, green and blue bytes, row by row from the top.
struct Image {
  static constexpr int channels = 3;
  Size size{0, 0};
  std::vector<std::uint8_t> bytes;
};

std::string pngFromImage(const Image& image);
// Throws std::runtime_error for bytes that are not a PNG file.
Image imageFromPng(std::span<const std::uint8_t> png);

}  // namespace farwave
