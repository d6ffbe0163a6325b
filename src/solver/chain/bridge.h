#pragma once

#include "solver/grid/plane.h"

namespace farwave {

// Replaces the disc where the obstacles were with a smooth continuation of what lies around it.
// Left as holes in the wake, they would start new waves as large as the wake itself.
void bridgeDisc(double radius, Plane& values);

}  // namespace farwave
