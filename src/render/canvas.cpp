#include "render/canvas.h"

#include <glad/gl.h>

#include <algorithm>

namespace farwave {

Canvas::Canvas(Size size) { target_.resize(size); }

Placement Canvas::placement(Size corner) const { return {corner, target_.texture().size().y}; }

Image Canvas::read() const {
  const Size size = target_.texture().size();
  const auto rowBytes = static_cast<std::ptrdiff_t>(size.x) * Image::channels;
  Image image{size, std::vector<std::uint8_t>(rowBytes * size.y)};
  target_.viewport().bind();
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, image.bytes.data());
  // A Renderer draws as on a screen, whose first row is the bottom one.
  for (int row = 0; row < size.y / 2; ++row) {
    const auto first = image.bytes.begin() + row * rowBytes;
    std::swap_ranges(first, first + rowBytes, image.bytes.end() - (row + 1) * rowBytes);
  }
  return image;
}

}  // namespace farwave
