#pragma once

#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "solver/planning/bandwidth.h"

namespace farwave {

// What one formula for a boundary value does, over all time and the whole of the boundary.
struct BoundaryBandwidth {
  struct Push {
    Episode episode;
    double peak = 0;
  };

  std::vector<Push> pushes;  // in order of time
  Diagnostics warnings;      // with no items
};

// `radius` is the scene's, and `work` is the most operations of the formula to spend.
BoundaryBandwidth estimateBoundaryBandwidth(const std::string& formula,
                                            std::span<const Shape* const> shapes, double radius,
                                            double waveSpeed, double work,
                                            const std::stop_token& stop);

}  // namespace farwave
