#pragma once

#include <memory>

#include "solver/spatial/grid.h"

namespace farwave::spatial {

// The operator of a cube with cut cells, in layers. The grid must outlive it.
std::unique_ptr<SpatialOperator> cubeOperator(const Grid& grid);

}  // namespace farwave::spatial
