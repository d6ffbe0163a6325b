#pragma once

namespace farwave {

// Lowers the priority of the calling thread. With software OpenGL, frames and solves compete for
// the same cores.
void yieldToDrawing();

}  // namespace farwave
