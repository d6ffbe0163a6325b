#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "playback/camera.h"

namespace farwave {

class Texture;

// A PNG file as a texture for the user interface, with its top left corner at (0, 0).
class ImageTexture {
 public:
  explicit ImageTexture(std::span<const std::uint8_t> png);

  [[nodiscard]] unsigned id() const;
  [[nodiscard]] Size size() const;

 private:
  std::shared_ptr<Texture> texture_;
};

}  // namespace farwave
