#pragma once

#include <cstdint>

#include "solver/spatial/rays.h"

namespace farwave::spatial {

// Of a cell's four by four by four points, with x running fastest.
using PointSet = std::uint64_t;

inline Index pointOf(int bit) { return {bit % 4, bit / 4 % 4, bit / 16}; }
inline Index cornerOf(int corner) { return {corner % 2, corner / 2 % 2, corner / 4}; }
inline bool holds(PointSet points, Index point) {
  return (points >> (point.x + 4 * point.y + 16 * point.z) & 1U) != 0;
}
// Whether two pieces meet on the face between their cells. The second lies beyond the first.
bool meet(PointSet lower, PointSet upper, int axis);

// The points of a cell between which no wall stands.
struct Piece {
  Index cell{0};
  PointSet points = ~PointSet{0};
  int index = -1;  // among the pieces of cut cells
};

// Where a ray from a piece's point meets a wall.
struct Contact {
  Vec3 within;  // the cell
  Vec3 normal;  // towards the piece
  double area;
  int obstacle;
};

// A factor on a cell's stiffness, which spares the fields that rise evenly in two directions.
// Either may be 0.
struct Gain {
  double factor = 1;
  std::array<Vec3, 2> spared{};
};

// What makes the grid right at sharp edges.
struct EdgeCorrections {
  std::vector<Fin> fins = {};
  std::map<int, Gain> gains = {};  // by slot
};

// Parts the cells that a wall or a border cuts into pieces, and finds which of them hold fluid:
// those that can be reached from outside, or from a source.
class Partition {
 public:
  // The scene must outlive it. A cell with a gain counts as cut.
  Partition(const Scene& scene, const GridFrame& frame, const EdgeCorrections& edges);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  [[nodiscard]] const Rays& walls() const { return walls_; }
  [[nodiscard]] const Rays& borders() const { return borders_; }
  // Those of the cut cells.
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

  // These take any cell, within the lattice or beyond it.
  [[nodiscard]] bool isCut(Index cell) const {
    return lattice_.holdsCell(cell) && firstPieces_[lattice_.slotOf(cell)] >= 0;
  }
  [[nodiscard]] bool isWet(const Piece& piece) const {
    return piece.index >= 0
               ? wetPieces_[piece.index] != 0
               : !lattice_.holdsCell(piece.cell) || wetCells_[lattice_.slotOf(piece.cell)] != 0;
  }
  // At a node: 0 for open water, and else one more than the medium's index.
  [[nodiscard]] int materialAt(Index node) const {
    return materials_.empty() || !lattice_.holdsCell(node) ? 0 : materials_[lattice_.slotOf(node)];
  }
  template <class Visit>
  void forEachPieceOf(Index cell, Visit visit) const {
    if (!isCut(cell)) return visit(Piece{cell});
    for (std::size_t i = firstPieces_[lattice_.slotOf(cell)];
         i < pieces_.size() && pieces_[i].cell == cell; ++i)
      visit(pieces_[i]);
  }

  // Of the field in the ground's mirror.
  [[nodiscard]] double signOfImages() const;
  // A source's place on the lattice, and its image's if there is a ground, each with its sign.
  [[nodiscard]] std::vector<std::pair<Vec3, double>> imagesOf(Vec3 user) const;

  [[nodiscard]] std::vector<Contact> contactsOf(const Piece& piece) const;
  // The piece that a place is in, or that it is very near to. None within a solid. For a place on a
  // wall, `side` is the normal towards the piece that is meant.
  [[nodiscard]] std::optional<Piece> homeOf(Vec3 place, Vec3 side = Vec3(0)) const;

 private:
  void markCutCells(const Rays& rays);
  void findMaterials();
  void partCell(Index cell);
  void flood(const Piece& seed);
  [[nodiscard]] bool isSolid(const Piece& piece) const;

  const Scene& scene_;
  Lattice lattice_;
  Rays walls_;
  Rays borders_;
  std::vector<int> firstPieces_;  // −1 for a whole cell
  std::vector<Piece> pieces_;
  std::vector<std::int16_t> materials_;
  std::vector<char> wetCells_;
  std::vector<char> wetPieces_;
};

// Calls visit(point, weight) for the sixteen rays along an axis of a cell, each from its low face.
// The weights are those of Simpson's three-eighths rule.
template <class Visit>
void forEachRayOfCell(int axis, Visit visit) {
  constexpr std::array<double, 4> weights{0.125, 0.375, 0.375, 0.125};
  for (int ray = 0; ray < 16; ++ray) {
    Index point(0);
    point[(axis + 1) % 3] = ray % 4;
    point[(axis + 2) % 3] = ray / 4;
    visit(point, weights[ray % 4] * weights[ray / 4]);
  }
}

inline Index stepAlong(int axis) {
  return {axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0};
}

}  // namespace farwave::spatial
