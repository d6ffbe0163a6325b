#pragma once

#include "solver/steady/helmholtz.h"

namespace farwave {

// A complex frequency, in the grid's units, at which the equation has a solution with no load.
struct Pole {
  std::complex<double> frequency;
  Eigen::VectorXcd field = {};
};

// Those whose real parts lie between two frequencies, and which are no more than `depth` below the
// real axis. Only the one nearest to the middle gets its field. Throws Stopped.
std::vector<Pole> polesOf(Helmholtz& equation, Vec2 frequencies, double depth,
                          const std::stop_token& stop);

// How many fields that may keep.
int fieldsForPoles(double densityOfModes, Vec2 frequencies, double depth);

}  // namespace farwave
