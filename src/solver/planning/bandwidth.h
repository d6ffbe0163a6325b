#pragma once

#include <limits>
#include <stop_token>
#include <string>
#include <vector>

#include "math/event.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// A jump has no scale of its own. It is resolved to this fraction of its source's size.
inline constexpr double widthOfJump = 1.0 / 16;

// A stretch of time in which something sounds. The end may be infinite.
struct Episode {
  double begin = 0;
  double end = 0;
  double width = 0;  // as in BandwidthEstimate, of what sounds in it
};

// What the sources and the boundary data ask of a solve, in the user's units.
struct BandwidthEstimate {
  // The σ of the pulse that would be as hard to resolve as the hardest of them.
  double width = std::numeric_limits<double>::infinity();
  ItemRef narrowest;  // which one that is
  double amplitude = 0;
  double end = 0;  // when all are silent
  // Sorted and disjoint. Outside them no tone sounds but endless ones that no longer change, and
  // every boundary value is below 1e-9 of its own peak. Initial data are at [0, 0].
  std::vector<Episode> episodes;
  std::map<std::string, std::vector<ValueProbe>> valueProbes;
  Diagnostics warnings;

  [[nodiscard]] double shortestWave() const;
};

// Boundary values are examined over all time, on the scale of the scene's radius. After a stop the
// result means nothing.
BandwidthEstimate estimateBandwidth(const Scene& scene, const Units& units, double slowestSpeed,
                                    const std::stop_token& stop = {});

}  // namespace farwave
