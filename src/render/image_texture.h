#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "render/image.h"

namespace farwave {

class Texture;

// An image or a PNG file as a texture for the user interface, with its top left corner at (0, 0).
class ImageTexture {
 public:
  explicit ImageTexture(std::span<const std::uint8_t> png);
  explicit ImageTexture(const Image& image);

  [[nodiscard]] unsigned id() const;
  [[nodiscard]] Size size() const;

 private:
  std::shared_ptr<Texture> texture_;
};

}  // namespace farwave
