#pragma once

#include <vector>

#include "import/ink.h"
#include "scene/scene.h"

namespace farwave {

// The regions where the ink is over half, in pixels with y upwards. Specks of a pixel or two are
// dropped. Throws InputError if there is far more detail than a scene can hold.
std::vector<Polygon> traceInk(const Ink& ink);

}  // namespace farwave
