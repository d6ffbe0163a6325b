#pragma once

#include <stdexcept>

#include "playback/camera.h"
#include "render/look.h"

// What a window needs of OpenGL besides the views. Everything in this folder needs a current
// context, from construction to destruction.
namespace farwave {

class GraphicsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Whether the current context is of Mesa's software driver.
bool isLlvmpipe();

// Has the driver begin what it has been given, while the rest of the frame is prepared.
void startDrawing();

void bindWindow(Size size);
// Binds the window's framebuffer and fills it.
void clearWindow(Size size, Color color);

// A rectangle of the bound framebuffer. Pixels are the framebuffer's own, from its top left corner.
struct Placement {
  Size corner{0, 0};
  int framebufferHeight = 0;
};

struct Viewport;
Viewport viewportAt(Placement placement, Size size);

}  // namespace farwave
