#include "render/desktop/driver.h"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "render/gl.h"
#include "render/opengl.h"

namespace farwave {

void loadOpenGl(GlFunction (*functionNamed)(const char*)) {
  const int version = gladLoadGL(functionNamed);
  if (version < GLAD_MAKE_VERSION(3, 3)) {
    throw GraphicsError(fmt::format("drawing needs OpenGL 3.3, and this driver offers {}.{}",
                                    GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version)));
  }
}

bool turnToSoftwareDriver() {
#ifdef _WIN32
  return false;
#else
  static bool tried = false;
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  setenv("GALLIUM_DRIVER", "llvmpipe", 1);
  setenv("__GLX_VENDOR_LIBRARY_NAME", "mesa", 1);
  return !std::exchange(tried, true);
#endif
}

}  // namespace farwave
