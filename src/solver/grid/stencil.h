#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "solver/grid/grid.h"

// The wave equation on a grid: δτ²Y = (D − κ)Y. With C the Courant number and L = h²∇²,
//   D = C²L + C⁴L²/12 + C⁶L³/360
// is kept to the third power of the second differences: 25 points, sixth order in space and time.
namespace farwave {

inline constexpr int stencilReach = 3;

namespace stencil {

// Weights on this raster add up exactly in float. A sum that is off by one bit would act as a mass.
constexpr double onRaster(double weight) {
  constexpr double steps = 1 << 24;
  return static_cast<double>(static_cast<std::int64_t>(weight * steps)) / steps;
}

// The coefficients of δx^2i·δy^2j in D.
inline constexpr double c2 = courant * courant;
inline constexpr double p20 = c2 * (c2 - 1) / 12;
inline constexpr double p11 = c2 * c2 / 6;
inline constexpr double p30 = c2 / 90 - c2 * c2 / 72 + c2 * c2 * c2 / 360;
inline constexpr double p21 = c2 * c2 * (c2 / 120 - 1.0 / 72);
// The weights of the points (i, j) in 2 + D.
inline constexpr double w30 = onRaster(p30);
inline constexpr double w21 = onRaster(p21);
inline constexpr double w11 = onRaster(p11 - 8 * w21);
inline constexpr double w20 = onRaster(p20 - 6 * w30 - 2 * w21);
inline constexpr double w10 = c2 - 4 * w20 - 9 * w30 - 2 * w11 - 10 * w21;
inline constexpr double w00 = 2 - 4 * (w10 + w20 + w30 + w11) - 8 * w21;

// What D becomes for a wave along an axis: the weights of the points 1, 2 and 3 to either side.
inline constexpr std::array<double, stencilReach> axial{w10 + 2 * w11 + 2 * w21, w20 + 2 * w21,
                                                        w30};

}  // namespace stencil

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
