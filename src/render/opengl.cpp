#include "render/opengl.h"

#include <string_view>

#include "render/gl.h"
#include "render/texture.h"

namespace farwave {

bool isLlvmpipe() {
  const auto* name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  return name != nullptr && std::string_view(name).starts_with("llvmpipe");
}

void bindWindow(Size size) { Viewport{.size = size}.bind(); }

void startDrawing() { glFlush(); }

void clearWindow(Size size, Color color) { Viewport{.size = size}.clear(color); }

Viewport viewportAt(Placement placement, Size size) {
  GLint bound = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &bound);
  return {static_cast<unsigned>(bound),
          {placement.corner.x, placement.framebufferHeight - placement.corner.y - size.y},
          size};
}

}  // namespace farwave
