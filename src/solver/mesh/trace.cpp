#include "solver/mesh/trace.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "solver/mesh/moments.h"

namespace farwave {
namespace {

struct Knot {
  std::vector<Term> value;
  double at;  // along the side of the element, which runs from 0 to 1
};

// Of the wall that meets a side of a held piece at this place.
std::vector<Term> wallValueAt(const Mesh& mesh, const Piece& piece, Side side, double at) {
  Vec2 point;
  point[side.axis] = side.far;
  point[1 - side.axis] = at;
  int face = 0;
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (from.startsFace() && (from.at == point || to.at == point)) face = from.face;
  });
  return heldValueAt(mesh, piece.cell, face, point);
}

// The two knots on either side of the middle of a side.
std::vector<Knot> bracketOf(const Mesh& mesh, ElementId element, Side side) {
  const std::array<int, 4> nodes = mesh.nodesOf(element);
  std::vector<Knot> knots{{{{nodes[side.corner(0)], 1}}, 0}, {{{nodes[side.corner(1)], 1}}, 1}};
  if (element.piece == ElementId::whole || !mesh.pieces()[element.piece].held) return knots;
  for (const Vec2 span : mesh.spansOn(element, side)) {
    if (span[0] > 0.5 || span[1] < 0.5) continue;
    for (const int end : {0, 1}) {
      if (span[end] == end) continue;
      knots[end] = {wallValueAt(mesh, mesh.pieces()[element.piece], side, span[end]), span[end]};
    }
  }
  return knots;
}

// Up to a cubic, as far as the fluid runs on along the box's edge.
std::vector<Term> middleOf(const Mesh& mesh, const CellBox& box, ElementId element, Side side) {
  std::vector<Knot> knots = bracketOf(mesh, element, side);
  for (const int end : {0, 1}) {
    const Cell next = element.cell + Side{1 - side.axis, end}.outward();
    if (knots[end].at != end || !mesh.contains(element, side.corner(end)) || !box.contains(next)) {
      continue;
    }
    mesh.forEachElementIn(next, [&](ElementId other) {
      if (mesh.spansOn(other, side) == std::vector<Vec2>{{0, 1}}) {
        knots.push_back({{{mesh.nodesOf(other)[side.corner(end)], 1}}, 3.0 * end - 1});
      }
    });
  }
  std::vector<Term> terms;
  for (const Knot& knot : knots) {
    double weight = 1;
    for (const Knot& other : knots) {
      if (&other != &knot) weight *= (0.5 - other.at) / (knot.at - other.at);
    }
    for (const Term& term : knot.value) terms.push_back({term.id, weight * term.weight});
  }
  return terms;
}

}  // namespace

std::optional<ElementId> pieceAcross(const Mesh& mesh, Cell cell, int face) {
  const Walls& walls = mesh.walls();
  std::optional<ElementId> found;
  mesh.forEachElementIn(cell, [&](ElementId element) {
    if (element.piece == ElementId::whole) return;
    forEachEdge(mesh.pieces()[element.piece].region, [&](const Vertex& from, const Vertex&) {
      if (from.startsFace() && from.face != face &&
          walls.borderOf(from.face) == walls.borderOf(face))
        found = element;
    });
  });
  return found;
}

std::vector<Term> heldValueAt(const Mesh& mesh, Cell cell, int face, Vec2 point) {
  if (!mesh.walls().isBorder(face)) return {{terminalOf(mesh.walls().conditionOf(face)), 1}};
  // A piece that is too small to keep lies at a corner or along a side, whose nodes stand for it.
  const std::optional<ElementId> across = pieceAcross(mesh, cell, face);
  const std::array<int, 4> nodes = mesh.nodesOf(across.value_or(ElementId{cell}));
  Vec4 shares = bilinearAt(point);
  if (!across) shares *= glm::step(1e-3, shares);
  std::vector<Term> terms;
  for (int corner = 0; corner < 4; ++corner) {
    if (shares[corner] > 0)
      terms.push_back({nodes[corner], shares[corner] / glm::dot(shares, Vec4(1))});
  }
  return terms;
}

ElementId parentOf(const Mesh& coarse, const CellBox& box, const Mesh& fine, ElementId element) {
  const Cell cell = box.low + element.cell / 2;
  if (element.piece != ElementId::whole) return {cell, fine.pieces()[element.piece].parent};
  ElementId parent{cell};
  coarse.forEachElementIn(cell, [&](ElementId candidate) {
    if (candidate.piece != ElementId::whole &&
        regionContains(coarse.pieces()[candidate.piece].region,
                       (Vec2(element.cell % 2) + 0.5) / 2.0)) {
      parent = candidate;
    }
  });
  return parent;
}

std::map<int, std::vector<Term>> traceOnEdge(const Mesh& coarse, const CellBox& box,
                                             const Mesh& fine) {
  std::map<int, std::vector<Term>> trace;
  for (const Side side : cellSides) {
    CellBox edge = fine.cells();
    if (side.far == 1) edge.low[side.axis] = edge.high[side.axis] - 1;
    edge.high[side.axis] = edge.low[side.axis] + 1;
    fine.forEachElementIn(edge, [&](ElementId element) {
      if (fine.spansOn(element, side).empty()) return;
      const ElementId parent = parentOf(coarse, box, fine, element);
      for (const int end : {0, 1}) {
        const int node = fine.nodesOf(element)[side.corner(end)];
        if (node == noNode || trace.contains(node)) continue;
        const int halves = element.cell[1 - side.axis] % 2 + end;
        trace[node] = halves == 1
                          ? middleOf(coarse, box, parent, side)
                          : std::vector<Term>{{coarse.nodesOf(parent)[side.corner(halves / 2)], 1}};
      }
    });
  }
  return trace;
}

}  // namespace farwave
