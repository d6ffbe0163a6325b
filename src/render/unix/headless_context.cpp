#include "render/desktop/headless_context.h"

#define EGL_NO_X11
#include <glad/egl.h>

#include <array>
#include <string>
#include <utility>

#include "render/desktop/driver.h"
#include "render/opengl.h"

namespace farwave {
namespace {

// EGL_MESA_platform_surfaceless, which is newer than some generators' lists.
constexpr EGLenum surfacelessPlatform = 0x31DD;

[[noreturn]] void fail(const std::string& cause) {
  throw GraphicsError("drawing without a window needs EGL and OpenGL 3.3, but " + cause +
                      ". `farwave probe` works without them.");
}

EGLDisplay surfacelessDisplay() {
  const auto getDisplay = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(
      eglGetProcAddress("eglGetPlatformDisplayEXT"));
  if (getDisplay == nullptr) return EGL_NO_DISPLAY;
  return getDisplay(surfacelessPlatform, nullptr, nullptr);
}

}  // namespace

HeadlessContext::HeadlessContext() {
  if (gladLoaderLoadEGL(EGL_NO_DISPLAY) == 0)
    fail("no working EGL library was found; on Debian it is in libegl1");
  while (!tryDisplay(surfacelessDisplay()) && !tryDisplay(eglGetDisplay(EGL_DEFAULT_DISPLAY))) {
    // A display that is initialised keeps its driver.
    if (display_ != nullptr) eglTerminate(std::exchange(display_, nullptr));
    if (!turnToSoftwareDriver())
      fail(
          "neither the graphics driver nor Mesa's software renderer, which on Debian is in "
          "libgl1-mesa-dri, offers them");
  }
  loadOpenGl(eglGetProcAddress);
}

bool HeadlessContext::tryDisplay(void* display) {
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
      gladLoaderLoadEGL(display) == 0 || eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
    return false;
  }
  display_ = display;
  constexpr std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                         EGL_OPENGL_BIT, EGL_NONE};
  EGLConfig config = nullptr;
  EGLint found = 0;
  if (eglChooseConfig(display, wanted.data(), &config, 1, &found) == EGL_FALSE || found == 0) {
    return false;
  }
  constexpr std::array<EGLint, 7> version{EGL_CONTEXT_MAJOR_VERSION,
                                          3,
                                          EGL_CONTEXT_MINOR_VERSION,
                                          3,
                                          EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                          EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                          EGL_NONE};
  context_ = eglCreateContext(display, config, EGL_NO_CONTEXT, version.data());
  return context_ != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
}

HeadlessContext::~HeadlessContext() {
  // The display is shared by the whole process, so it stays initialised.
  setCurrent(false);
  eglDestroyContext(display_, context_);
}

void HeadlessContext::setCurrent(bool current) const {
  eglBindAPI(EGL_OPENGL_API);
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, current ? context_ : EGL_NO_CONTEXT);
}

}  // namespace farwave
