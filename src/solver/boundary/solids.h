#pragma once

#include <vector>

#include "kelvin/event.h"
#include "solver/boundary/outline.h"

namespace farwave {

// Plain soft obstacles are solved with the soft profile. All the others start from the hard one.
bool usesSoftProfile(const Obstacle& obstacle);
// Whether the boundary absorbs or drives the wave, which takes springs on top of the hard profile.
bool usesSprings(const Obstacle& obstacle);

// A soft obstacle of less than this radius, in largest cells, is solved as a point scatterer.
inline constexpr double speckRadius = 0.4;

// The obstacles in scene units, merged by the way in which they are solved.
struct Solids {
  // The cell is in scene units. Curves are followed `coarseness` times less closely than a solve
  // needs.
  Solids(const std::vector<Obstacle>& userObstacles, const Units& units, double cell,
         double coarseness = 1);

  [[nodiscard]] bool empty() const { return obstacles.empty(); }

  std::vector<Obstacle> obstacles;
  std::vector<Outline> outlines;  // one for each obstacle
  // Unions, grown by `seal` so that no hairline is left where two obstacles meet.
  Outline soft;
  Outline hard;
  double seal = 0;
  std::vector<Circle> specks;  // each with the radius of the disc that scatters as much
};

}  // namespace farwave
