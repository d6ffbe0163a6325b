#pragma once

#include <vector>

#include "scene/sectors.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// A node, with the sector whose field it holds. One that stands beyond a wall continues that field.
struct SidedNode {
  int node = 0;
  Vec2 place{0, 0};  // from the grid's middle
  Bearing bearing = {};
};

// Those between two distances from the grid's middle, in order. There are none with no sectors.
std::vector<SidedNode> sidedNodes(const Discretisation& grid, const Sectors& sectors, Vec2 radii);

}  // namespace farwave
