#include "solver/steady/unknowns.h"

#include <numeric>

#include "math/arithmetic.h"

namespace farwave {
namespace {

// For each node below the axis the one above it, and for any other itself. A sliver may have none.
std::vector<int> uppersOf(const CoreGrid& core) {
  const Mesh& mesh = core.grid.mesh();
  std::vector<int> uppers(mesh.nodeCount());
  std::iota(uppers.begin(), uppers.end(), 0);
  if (!core.grid.walls().axis()) return uppers;
  const int side = core.layout.frame.side;
  mesh.forEachElementIn(CellBox{{0, 0}, {side - 1, side / 2}}, [&](ElementId element) {
    Vec2 within(0.5);
    if (element.piece != ElementId::whole) {
      const Region& region = mesh.pieces()[element.piece].region;
      within = pointInside(region, Moments::of(region));
    }
    const auto image = core.interpolant.locate(
        {element.cell.x + within.x, side - 1 - element.cell.y - within.y}, 0);
    if (!image || image->element.cell != Cell(element.cell.x, side - 2 - element.cell.y) ||
        mesh.zoneOf(image->element) != mesh.zoneOf(element))
      return;
    for (int corner = 0; corner < (element.cell.y == side / 2 - 1 ? 2 : 4); ++corner) {
      const int lower = mesh.nodesOf(element)[corner];
      const int upper = mesh.nodesOf(image->element)[corner ^ 2];
      if (lower != noNode && upper != noNode && core.grid.massOf(upper) > 0) uppers[lower] = upper;
    }
  });
  return uppers;
}

}  // namespace

Unknowns::Unknowns(const CoreGrid& core, Rooms rooms) {
  // A patch between two infinite walls may reach so far across the ring.
  constexpr double shell = 5;
  const Discretisation& grid = core.grid;
  const std::vector<int> uppers = uppersOf(core);
  const double radius = radiusFor(core.layout);
  rowOfNode.assign(grid.nodeCount(), -1);
  for (const Vec2 radii : {Vec2(0, radius), Vec2(radius, radius + shell)}) {
    inner = rows;
    for (const Components::NodeRun& run : grid.components().runs()) {
      if (rooms == Rooms::ThatSettle && !grid.components().canSettle(run.component)) continue;
      Vec2 place = Vec2(grid.mesh().placeOf(run.begin)) - core.layout.frame.middle();
      for (int node = run.begin; node < run.end; ++node, ++place.x) {
        const double squared = glm::dot(place, place);
        if (uppers[node] != node || squared < square(radii[0]) || squared >= square(radii[1]))
          continue;
        rowOfNode[node] = rows++;
        nodeOfRow.push_back(node);
      }
    }
  }
  for (int node = 0; node < grid.nodeCount(); ++node) rowOfNode[node] = rowOfNode[uppers[node]];
}

}  // namespace farwave
