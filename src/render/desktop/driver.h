#pragma once

namespace farwave {

using GlFunction = void (*)();
// Call once a context is current, with glfwGetProcAddress. Throws GraphicsError below OpenGL 3.3.
void loadOpenGl(GlFunction (*functionNamed)(const char*));

// Makes the next connection to the display, or to EGL, use Mesa's software renderer. Returns false
// if that has been tried.
bool turnToSoftwareDriver();

}  // namespace farwave
