#pragma once

#include <functional>

#include "scene/emitter.h"
#include "solver/mesh/interpolant.h"

namespace farwave {

// Two functions of a point in scene units, which vanish beyond a spot's reach.
using SpotValues = std::function<Vec2(Vec2 position)>;
// Called once or more for a node; its values add up.
using NodeVisitor = std::function<void(int node, Vec2 values)>;

// Whether a spot is wide enough for its values at the nodes to stand for it.
bool isResolved(const Spot& spot, const GridFrame& frame);
// Whether a wall or a border comes within so many σ of a spot.
bool meetsOutline(const Spot& spot, double sigmas, const Discretisation& grid);
// Whether a wall cuts a spot where that needs more care than the nodes alone can give.
bool isCutShort(const Spot& spot, const Discretisation& grid);

void sampleAtNodes(const Spot& spot, const SpotValues& values, bool mayJump,
                   const Discretisation& grid, const NodeVisitor& visit);

// The loads that excite every smooth wave as the functions do over the fluid. The functions
// are smooth over `detail` cells.
void projectOntoNodes(const Spot& spot, const SpotValues& values, const Discretisation& grid,
                      Interpolant& interpolant, double detail, const NodeVisitor& visit);

}  // namespace farwave
