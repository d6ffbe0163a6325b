#pragma once

#include "solver/spatial/grid.h"

namespace farwave::spatial {

// What an obstacle's value puts on the nodes. A soft wall pulls on its ties, and any other gives a
// flux. The scene has the grid's bodies. Throws Refusal where the value is not finite.
NodeValues wallLoadOf(const Scene& scene, int obstacle, const Grid& grid);

}  // namespace farwave::spatial
