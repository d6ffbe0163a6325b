#pragma once

#include <array>
#include <span>

#include "solver/grid/grid.h"

// The wave equation on a grid: δτ²Y = (D − κ)Y. With C the Courant number and L = h²∇²,
//   D = C²L + C⁴L²/12 + C⁶L³/360
// is kept to the third power of the second differences: 25 points, sixth order in space and time.
namespace farwave {

inline constexpr int stencilReach = 3;

// D's eigenvalues reach −2.49, and leapfrog is stable to −4.
inline constexpr float largestPotential = 1.4F;
// In place of a potential: the cell is held at zero.
inline constexpr float solidCell = 1e6F;

struct PotentialBlock {
  int row = 0;
  int column = 0;
  std::array<float, blockWidth> potential{};
};

// other ← 2·now + D·now − other, which turns the level before `now` into the level after it.
// Covers the ring between the radii `hole` and `reach`, rounded out to whole blocks.
void leapfrog(const Plane& now, Plane& other, double reach, Rows rows, double hole = 0);

// next ← next − κ·now
void applyPotentials(std::span<const PotentialBlock> blocks, const Plane& now, Plane& next);

// Given y = 2v + δτ²v, sets y ← v − weight·δτ²v.
void subtractCurvature(const Plane& v, Plane& y, double weight, Rows rows);

}  // namespace farwave
