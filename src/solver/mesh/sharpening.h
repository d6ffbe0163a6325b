#pragma once

#include <algorithm>

#include "solver/mesh/discretisation.h"

namespace farwave {

// Lumping blurs the slowness with a node's hat function, and 1 + L/12 + L²/90 + L³/560 undoes that.
// The first term alone would leave a sheet of mass on every change of speed, of the third order in
// the cell.
//
// Takes the slowness as it was lumped, and gives what each node's still lacks of that series. Links
// that end by a wall or a border carry nothing, so the whole mass is kept.
std::vector<Term> slownessLacking(const Discretisation& grid, const std::vector<float>& blurred);

// Across a great contrast the first term is limited, so that the faster side keeps most of its
// mass.
inline constexpr double steepestSharpening = 3;

inline double limitedJump(double own, double other) {
  const double limit = steepestSharpening * std::min(own, other);
  return std::clamp(own - other, -limit, limit);
}

// Whether a regular node's eight neighbours have its value.
bool isLevel(const Discretisation& grid, const std::vector<float>& values, int node);

}  // namespace farwave
