#pragma once

#include "solver/core/leapfrog.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// The operator of a square grid with cut cells, in bands of rows. The grid must outlive it.
std::unique_ptr<SpatialOperator> gridOperator(const Discretisation& grid, double timeStep);

}  // namespace farwave
