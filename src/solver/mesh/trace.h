#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solver/mesh/mesh.h"

namespace farwave {

// The value on the walls of one condition takes part in a patch as if it were a node.
constexpr int terminalOf(int condition) { return -2 - condition; }
constexpr int conditionOf(int terminal) { return -2 - terminal; }
constexpr bool isTerminal(int id) { return id < noNode; }

struct Term {
  int id = 0;  // a node or a terminal
  double weight = 0;
};

// The piece of a cell on the other side of a border's face. None if it was too small to keep.
std::optional<ElementId> pieceAcross(const Mesh& mesh, Cell cell, int face);

// u at a point of a face that holds it, in the cell's coordinates: the terminal of a wall, or the
// field on the lighter side of a border.
std::vector<Term> heldValueAt(const Mesh& mesh, Cell cell, int face, Vec2 point);

// The element of `coarse` that an element of its refined box was cut from.
ElementId parentOf(const Mesh& coarse, const CellBox& box, const Mesh& fine, ElementId element);

// The fine nodes on the edge of a refined box, each interpolated from the coarse ones along it.
std::map<int, std::vector<Term>> traceOnEdge(const Mesh& coarse, const CellBox& box,
                                             const Mesh& fine);

}  // namespace farwave
