#pragma once

#include "render/image.h"
#include "render/opengl.h"
#include "render/texture.h"

namespace farwave {

// A framebuffer off the screen, for a Renderer to draw on.
class Canvas {
 public:
  explicit Canvas(Size size);

  void bind() const { target_.viewport().bind(); }
  // Fills it and leaves it bound.
  void clear(Color color) const { target_.clear(color); }
  [[nodiscard]] Placement placement(Size corner = {0, 0}) const;
  [[nodiscard]] Image read() const;

 private:
  RenderTarget target_{Texels::ColorBytes};
};

}  // namespace farwave
