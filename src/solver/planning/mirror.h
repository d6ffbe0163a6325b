#pragma once

#include "solver/problem/plan_data.h"

namespace farwave {

// For a plan's axisymmetric scene: drops what lies at y < 0, and gives every shape its mirror
// image. Sources get none. Returns a warning for each kind of whole object that was dropped.
Diagnostics mirrorInAxis(Plan& plan);
// The same for a scene alone.
Scene mirroredInAxis(const Scene& scene);

}  // namespace farwave
