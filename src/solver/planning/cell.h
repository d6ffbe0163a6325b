#pragma once

#include "solver/problem/plan_data.h"

namespace farwave {

// Fewer cannot hold the ring's stencil and a wave.
inline constexpr double leastCellsPerRadius = 8;
// The tail's grid is factorised, which takes seconds beyond this.
inline constexpr double mostTailCellsPerRadius = 64;
// With fewer cells across, the margins of either method are a good part of the grid.
inline constexpr int leastGrid = 121;

// The σ of the pulse that is as hard to resolve as the shortest wave in the slowest medium.
double widthInMedia(const Plan& plan);
// The core's cell, from the options or else the quality.
double cellFor(const Plan& plan);
// The cell of the tail's grid, which is fine enough that the walls cut a small share of its cells.
double tailCellFor(const Plan& plan);

}  // namespace farwave
