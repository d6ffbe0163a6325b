#pragma once

#include "import/ripple_tank/tank_text.h"
#include "scene/scene.h"

namespace farwave::ripple {

// Continues the walls that run out of the tank with infinite sheets: all of them if they can go
// together, or else those of one line that runs out on both sides, with none beside it.
void continueWalls(const Tank& tank, Scene& scene);

}  // namespace farwave::ripple
