#pragma once

#include <span>
#include <vector>

#include "solver/core/wall_samples.h"

namespace farwave {

// A wall of low impedance holds u = w, and yields at the rate w_t = cZ·(∂u/∂n − p). A patch couples
// the w of its samples, so they are given as modes, whose amplitudes a are independent:
//   admittance·a_t = weights·u − stiffness·a − Σ drive·p
// The load on the nodes is a·weights.
struct YieldingMode {
  NodeValues weights;
  double stiffness = 0;
  double admittance = 0;
  std::vector<Term> drives = {};  // by the index of the sample
};

std::vector<YieldingMode> yieldingModes(const Discretisation& grid,
                                        std::span<const WallSample> samples);

}  // namespace farwave
