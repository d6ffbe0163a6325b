#include "app/desktop/desktop.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <cstdlib>
#include <glm/common.hpp>
#include <stdexcept>

#include "app/desktop/glfw_input.h"
#include "render/desktop/driver.h"
#include "render/opengl.h"

namespace farwave {
namespace {

constexpr Size usualSize{1280, 720};
constexpr Size roomySize{1440, 900};
// Screens this tall are dense, even where the desktop does not say so.
constexpr int denseScreenHeight = 2000;

[[noreturn]] void failToOpen(std::string_view problem) {
  const char* cause = nullptr;
  glfwGetError(&cause);
  throw GraphicsError(fmt::format(
      "cannot open the window: {}{}. Without one, `farwave render` makes pictures and films, and "
      "`farwave probe` gives numbers.",
      problem, cause != nullptr ? fmt::format(" ({})", cause) : ""));
}

// There, windows are sized in the pixels of an ordinary screen, and the desktop scales them.
bool isWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

float declaredScale() {
  float declared = 1;
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  if (monitor != nullptr) glfwGetMonitorContentScale(monitor, &declared, nullptr);
  return std::max(declared, 1.0F);
}

// In the units in which windows are sized.
Size screenSize() {
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  Size size = usualSize;
  if (monitor != nullptr) glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &size.x, &size.y);
  return isWayland() ? Size(glm::vec2(size) / declaredScale()) : size;
}

// Those units to one pixel of an ordinary screen.
float windowUnitScale() {
#ifdef __APPLE__
  const float declared = 1;
#else
  const float declared = isWayland() ? 1 : declaredScale();
#endif
  return declared == 1 && screenSize().y >= denseScreenHeight ? 2 : declared;
}

Size startingSize() {
  const Size screen = screenSize();
  const Size roomy(glm::vec2(roomySize) * windowUnitScale());
  if (screen.x > roomy.x && screen.y > roomy.y) return roomy;
  return glm::min(Size(glm::vec2(usualSize) * windowUnitScale()), screen);
}

}  // namespace

Display::Display() {
#ifdef GLFW_PLATFORM_WAYLAND
  // With neither there is no Wayland, and a look for it would print an error.
  if (std::getenv("WAYLAND_DISPLAY") == nullptr && std::getenv("XDG_RUNTIME_DIR") == nullptr &&
      glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
  if (glfwInit() != GLFW_TRUE) failToOpen("there is no display");
}

Display::~Display() {
  // This unloads the graphics driver, which a sanitizer can ignore by name only while it is loaded.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  glfwTerminate();
#endif
}

void Display::waitForEvents(std::optional<double> seconds) {
  if (!seconds) {
    glfwWaitEvents();
  } else if (*seconds > 0) {
    glfwWaitEventsTimeout(*seconds);
  } else {
    glfwPollEvents();
  }
}

void Display::wake() { glfwPostEmptyEvent(); }

std::string Display::readClipboard() {
  const char* text = glfwGetClipboardString(nullptr);
  return text != nullptr ? text : "";
}

void Display::writeClipboard(const std::string& text) {
  glfwSetClipboardString(nullptr, text.c_str());
}

DesktopWindow::DesktopWindow()
    : window_(create(startingSize(), true)),
      spareWindow_(nullptr, glfwDestroyWindow),
      startingScale_(windowUnitScale()) {
  const Size least = glm::min(leastSize, screenSize());
  glfwSetWindowSizeLimits(handle(), least.x, least.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
  glfwMakeContextCurrent(handle());
  glfwSwapInterval(1);
  try {
    loadOpenGl(glfwGetProcAddress);
  } catch (const GraphicsError& error) {
    failToOpen(error.what());
  }
}

DesktopWindow::Handle DesktopWindow::create(Size size, bool visible) {
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);  // a projector keeps the wave while notes are read
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "farwave");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "farwave");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "farwave");
#endif
  Handle window(glfwCreateWindow(size.x, size.y, "farwave", nullptr, nullptr), glfwDestroyWindow);
  if (!window)
    failToOpen("neither the graphics driver nor Mesa's software renderer offers OpenGL 3.3");
  return window;
}

Size DesktopWindow::framebufferSize() const {
  Size size;
  glfwGetFramebufferSize(handle(), &size.x, &size.y);
  return size;
}

bool DesktopWindow::isMinimised() const {
  const Size size = framebufferSize();
  return size.x == 0 || size.y == 0 || glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_TRUE;
}

float DesktopWindow::screenScale() const {
  float declared = 1;
  glfwGetWindowContentScale(handle(), &declared, nullptr);
  return declared > 1 ? declared : startingScale_;
}

bool DesktopWindow::takeCloseRequest() {
  const bool asked = glfwWindowShouldClose(handle()) == GLFW_TRUE;
  glfwSetWindowShouldClose(handle(), GLFW_FALSE);
  return asked;
}

void DesktopWindow::setTitle(const std::string& title) {
  glfwSetWindowTitle(handle(), title.c_str());
}

// A window that has been dragged to the projector is to fill the projector.
GLFWmonitor* DesktopWindow::nearestMonitor() const {
  const Size middle = windowedCorner_ + windowedSize_ / 2;
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  for (int index = 0; index < count; ++index) {
    Size corner;
    Size size;
    glfwGetMonitorWorkarea(monitors[index], &corner.x, &corner.y, &size.x, &size.y);
    if (glm::clamp(middle, corner, corner + size) == middle) return monitors[index];
  }
  return glfwGetPrimaryMonitor();
}

void DesktopWindow::setFullScreen(bool full) {
  if (full == (glfwGetWindowMonitor(handle()) != nullptr)) return;
  if (!full) {
    glfwSetWindowMonitor(handle(), nullptr, windowedCorner_.x, windowedCorner_.y, windowedSize_.x,
                         windowedSize_.y, GLFW_DONT_CARE);
    return;
  }
  glfwGetWindowPos(handle(), &windowedCorner_.x, &windowedCorner_.y);
  glfwGetWindowSize(handle(), &windowedSize_.x, &windowedSize_.y);
  GLFWmonitor* monitor = nearestMonitor();
  const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
  if (mode != nullptr)
    glfwSetWindowMonitor(handle(), monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void DesktopWindow::attach(InputQueue& input) {
  listenTo(handle(), input);
  ImGui_ImplGlfw_InitForOpenGL(handle(), false);
}

void DesktopWindow::detach() { ImGui_ImplGlfw_Shutdown(); }

void DesktopWindow::beginFrame() { ImGui_ImplGlfw_NewFrame(); }

void DesktopWindow::present() { glfwSwapBuffers(handle()); }

// In llvmpipe, as of Mesa 22.3, each context of a display reads the others' queued work without a
// lock, so two threads that draw at once can crash. A headless context has a display of its own.
void DesktopWindow::makeSpare() {
  if (isLlvmpipe()) {
    glfwMakeContextCurrent(nullptr);
    try {
      spareHeadless_.emplace().setCurrent(false);
    } catch (const GraphicsError&) {
      spareHeadless_.reset();  // there is no EGL
    }
    glfwMakeContextCurrent(handle());
    loadOpenGl(glfwGetProcAddress);
  }
  if (!spareHeadless_) spareWindow_ = create({1, 1}, false);
}

std::function<void(bool)> DesktopWindow::spareContext() {
  if (!spareWindow_ && !spareHeadless_) makeSpare();
  if (spareHeadless_) return std::bind_front(&HeadlessContext::setCurrent, &*spareHeadless_);
  return [spare = spareWindow_.get()](bool current) {
    glfwMakeContextCurrent(current ? spare : nullptr);
  };
}

}  // namespace farwave
