#pragma once

#include <vector>

#include "scene/scene.h"

namespace farwave {

// Closed paths that wind counter-clockwise round a finite shape's solid, to be filled by the
// nonzero rule. Arcs stray by at most `tolerance`. A circle or a wall is at least `leastWidth`
// across.
std::vector<Path> drawnOutlineOf(const Shape& shape, double tolerance, double leastWidth = 0);

}  // namespace farwave
