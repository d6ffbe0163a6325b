#pragma once

#include <vector>

#include "scene/scene.h"

namespace farwave {

// Each ends where the sheet does, or on the axis.
std::vector<Path> stretchesAboveAxis(const Wall& sheet);

// What the part of a finite shape at y > 0 sweeps out as it is spun about the x axis. A mesh strays
// from that by about 2·10⁻⁴ of its radius. Throws InputError if one would have too many triangles.
std::vector<Body> bodiesOfRevolution(const Shape& shape);

}  // namespace farwave
