#include "solver/exterior/sided_nodes.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "math/arithmetic.h"

namespace farwave {
namespace {

// A point that is surely on an element's side of the walls, even if the element is a sliver.
Vec2 pointOnSideOf(const Mesh& mesh, ElementId element) {
  constexpr double clearance = 0.05;
  Vec2 within{0.5, 0.5};
  if (element.piece == ElementId::whole) return Vec2(element.cell) + within;
  forEachEdge(mesh.pieces()[element.piece].region, [&](const Vertex& from, const Vertex& to) {
    if (from.startsFace())
      within = (from.at + to.at) / 2.0 + clearance * mesh.walls().normalOf(from.face);
  });
  return Vec2(element.cell) + within;
}

}  // namespace

std::vector<SidedNode> sidedNodes(const Discretisation& grid, const Sectors& sectors, Vec2 radii) {
  std::vector<SidedNode> nodes;
  if (sectors.empty()) return nodes;
  const Mesh& mesh = grid.mesh();
  const double middle = grid.frame().middle();
  const auto isBetween = [&](Vec2 place, double margin) {
    const double squared = glm::dot(place, place);
    return squared >= square(std::max(0.0, radii[0] - margin)) &&
           squared <= square(radii[1] + margin);
  };
  std::vector<bool> seen(grid.nodeCount());
  mesh.forEachElementIn(mesh.cells(), [&](ElementId element) {
    if (!isBetween(Vec2(element.cell) + 0.5 - middle, 1)) return;
    for (const int node : mesh.nodesOf(element)) {
      if (node == noNode || seen[node]) continue;
      const Vec2 place = Vec2(mesh.placeOf(node)) - middle;
      if (!isBetween(place, 0)) continue;
      const Vec2 inside =
          grid.conductanceOf(node) > 0 ? place : pointOnSideOf(mesh, element) - middle;
      std::optional<Bearing> bearing = bearingOf(sectors, inside, 0);
      if (!bearing) continue;
      if (inside != place)
        bearing->angle += std::atan2(glm::dot(place, leftOf(inside)), glm::dot(place, inside));
      seen[node] = true;
      nodes.push_back({node, place, *bearing});
    }
  });
  std::ranges::sort(nodes, {}, &SidedNode::node);
  return nodes;
}

}  // namespace farwave
