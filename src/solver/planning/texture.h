#pragma once

#include <vector>

#include "math/event.h"
#include "scene/diagnostic.h"
#include "scene/scene.h"

namespace farwave {

// An outline that crosses every cell many times, such as a comb with thousands of teeth, is a solid
// to the wave, and would take minutes to clip. This replaces each such obstacle with the region
// that it covers, and returns what the user should be told. The cell is in the user's units.
Diagnostics fillFineTexture(std::vector<Obstacle>& obstacles, const Units& units, double cell);

}  // namespace farwave
