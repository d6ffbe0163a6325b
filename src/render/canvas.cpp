#include "render/canvas.h"

#include <glm/gtc/type_precision.hpp>
#include <span>

#include "render/gl.h"

namespace farwave {

Canvas::Canvas(Size size) { target_.resize(size); }

Placement Canvas::placement(Size corner) const { return {corner, target_.texture().size().y}; }

Image Canvas::read() const {
  const Size size = target_.texture().size();
  Image image{size, {}};
  image.bytes.reserve(static_cast<std::size_t>(size.x) * size.y * Image::channels);
  // WebGL reads only with alpha.
  std::vector<glm::u8vec4> pixels(static_cast<std::size_t>(size.x) * size.y);
  target_.viewport().bind();
  glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  // A Renderer draws as on a screen, whose first row is the bottom one.
  for (auto row = pixels.end(); row != pixels.begin(); row -= size.x) {
    for (const glm::u8vec4 pixel : std::span(row - size.x, row))
      image.bytes.insert(image.bytes.end(), {pixel.r, pixel.g, pixel.b});
  }
  return image;
}

}  // namespace farwave
