#include "render/desktop/headless_context.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include "render/desktop/driver.h"
#include "render/opengl.h"

namespace farwave {

HeadlessContext::HeadlessContext() {
  if (glfwInit() == GLFW_TRUE) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    context_ = glfwCreateWindow(1, 1, "farwave", nullptr, nullptr);
  }
  if (context_ == nullptr)
    throw GraphicsError(
        "drawing needs OpenGL 3.3, which the graphics driver does not offer. Update it, or put "
        "Mesa's opengl32.dll beside farwave.exe. `farwave probe` works without it.");
  setCurrent(true);
  loadOpenGl(glfwGetProcAddress);
}

HeadlessContext::~HeadlessContext() { glfwDestroyWindow(static_cast<GLFWwindow*>(context_)); }

void HeadlessContext::setCurrent(bool current) const {
  glfwMakeContextCurrent(current ? static_cast<GLFWwindow*>(context_) : nullptr);
}

}  // namespace farwave
