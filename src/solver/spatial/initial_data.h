#pragma once

#include "solver/core/leapfrog.h"
#include "solver/spatial/grid.h"

namespace farwave::spatial {

// The pulses of a scene that has the grid's bodies, in multiples of an amplitude. Throws Stopped.
CoreFields initialData(const Scene& scene, double amplitude, const CoreLayout& layout,
                       const Grid& grid, Leapfrog& leapfrog, const std::stop_token& stop);

}  // namespace farwave::spatial
