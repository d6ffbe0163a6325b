#pragma once

#include "solver/boundary/lattice.h"
#include "solver/boundary/solids.h"

namespace farwave {

// The obstacles as signed distances on a fixed lattice, so that the cost of a cell does not depend
// on how many obstacles or vertices there are. It serves cells from `finestCell` to
// cellRange times that; farther from a boundary than these can see, the distance is capped.
struct Terrain {
  static constexpr double cellRange = 2.5;

  Terrain(const Solids& solids, double finestCell);

  // To the nearest boundary of either kind.
  [[nodiscard]] double distanceAt(Vec2 position) const;
  // The direction out of the nearest obstacle of the hard kind.
  [[nodiscard]] Vec2 hardNormalAt(Vec2 position) const;
  // The length of its boundary for each unit of length of the contour through the point.
  [[nodiscard]] double hardShareAt(Vec2 position) const;
  // That obstacle's index.
  [[nodiscard]] int hardOwnerAt(Vec2 position) const;

  double finestCell = 0;
  double cap = 0;
  Lattice soft;  // empty if there is no such obstacle
  Lattice hard;

 private:
  Lattice owners_;  // empty if all of the hard kind behave alike
  int soleOwner_ = 0;
};

}  // namespace farwave
