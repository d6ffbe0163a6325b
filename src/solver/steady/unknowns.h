#pragma once

#include "math/lagrange.h"
#include "solver/core/core_grid.h"
#include "solver/core/matrices.h"

namespace farwave {

// The nodes that a factorisation solves for: those within a ring a little beyond all that is read
// of the core. A few more, outside it, take their values from its modes. About an axis, a node and
// its mirror image are one.
struct Unknowns : Numbering {
  enum class Rooms { ThatSettle, All };

  Unknowns(const CoreGrid& core, Rooms rooms);

  // In cells.
  static double radiusFor(const CoreLayout& layout) { return layout.matchingRadius + tapReach; }

  int inner = 0;  // the rows within the ring come first
  std::vector<int> nodeOfRow;
};

}  // namespace farwave
