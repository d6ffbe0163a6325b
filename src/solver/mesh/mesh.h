#pragma once

#include <array>
#include <cstdint>
#include <ranges>
#include <vector>

#include "math/disjoint_sets.h"
#include "solver/mesh/cut.h"
#include "solver/mesh/walls.h"

namespace farwave {

// A cell's corners are numbered x + 2y.
inline Cell cornerOffset(int corner) { return {corner & 1, corner >> 1}; }

inline constexpr int noNode = -1;

// A connected part of the fluid in a cell that a wall or a border crosses.
struct Piece {
  Cell cell{0, 0};
  Region region;  // with the cell's low corner as its origin
  // A piece whose walls all hold u has nodes only at the corners that it contains. Any other has
  // four, and those beyond a wall continue its own field.
  std::array<int, 4> nodes{noNode, noNode, noNode, noNode};
  std::uint8_t wetCorners = 0;  // a bit for each that it contains
  bool held = false;
  int zone = 0;
  double contrast = 1;  // the greatest ratio of densities across its borders
  int parent = -1;      // in a refined mesh, the piece that it was cut from

  [[nodiscard]] bool contains(int corner) const { return ((wetCorners >> corner) & 1) != 0; }
};

// A whole cell, or a piece.
struct ElementId {
  static constexpr int whole = -1;

  Cell cell{0, 0};
  int piece = whole;

  bool operator==(const ElementId&) const = default;
};

// The part of one side of a cell that the fluid covers. `axis` is the one across the side.
struct Side {
  int axis = 0;
  int far = 0;  // 0 for the low side, 1 for the high

  // Of its two ends.
  [[nodiscard]] int corner(int end) const { return axis == 0 ? far + 2 * end : end + 2 * far; }
  [[nodiscard]] Cell outward() const { return Cell{1 - axis, axis} * (2 * far - 1); }
  [[nodiscard]] Side opposite() const { return {axis, 1 - far}; }
};

inline constexpr std::array<Side, 4> cellSides{{{0, 0}, {0, 1}, {1, 0}, {1, 1}}};

// The fluid, cut by a grid into elements. Two elements share nodes only where the fluid joins
// them, so a wall of any thickness parts its two sides, and so does a border. A node that they
// split appears again, after those of the grid.
class Mesh {
 public:
  // The core's own grid.
  Mesh(const Walls& walls, int side);
  // A box of another mesh, with cells half as large.
  Mesh(const Mesh& coarse, const CellBox& box);

  [[nodiscard]] const Walls& walls() const { return *walls_; }
  [[nodiscard]] const CellBox& cells() const { return cells_; }
  // The length of a cell, and a point, in the units of the core's own grid.
  [[nodiscard]] double cellSize() const { return cellSize_; }
  [[nodiscard]] Vec2 gridFromMesh(Vec2 point) const { return origin_ + point * cellSize_; }

  [[nodiscard]] int gridNodeCount() const { return (cells_.high.x + 1) * (cells_.high.y + 1); }
  [[nodiscard]] int nodeCount() const {
    return gridNodeCount() + static_cast<int>(duplicates_.size());
  }
  [[nodiscard]] int nodeAt(Cell at) const { return at.y * (cells_.high.x + 1) + at.x; }
  [[nodiscard]] Cell placeOf(int node) const;

  [[nodiscard]] bool isWhole(Cell cell) const { return content_[indexOf(cell)] == wholeCell; }
  [[nodiscard]] int zoneOf(ElementId element) const {
    if (element.piece != ElementId::whole) return pieces_[element.piece].zone;
    return zoneOfCell_.empty() ? 0 : zoneOfCell_[indexOf(element.cell)];
  }
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  [[nodiscard]] std::array<int, 4> nodesOf(ElementId element) const;
  [[nodiscard]] Region regionOf(ElementId element) const {
    return element.piece == ElementId::whole ? Region{ringAround({{0, 0}, {1, 1}})}
                                             : pieces_[element.piece].region;
  }
  [[nodiscard]] bool contains(ElementId element, int corner) const {
    return element.piece == ElementId::whole || pieces_[element.piece].contains(corner);
  }
  // The stretches of a side that an element covers, each from its lower end to its higher.
  [[nodiscard]] std::vector<Vec2> spansOn(ElementId element, Side side) const;
  // The elements that the fluid joins to one, through a side.
  [[nodiscard]] std::vector<ElementId> neighbours(ElementId element, Side side) const;

  template <class Visit>
  void forEachElementIn(Cell cell, Visit visit) const {
    const int content = content_[indexOf(cell)];
    if (content == wholeCell) visit(ElementId{cell});
    if (content < 0) return;
    for (int piece = content; piece < std::ssize(pieces_) && pieces_[piece].cell == cell; ++piece) {
      visit(ElementId{cell, piece});
    }
  }

  template <class Visit>
  void forEachElementIn(const CellBox& box, Visit visit) const {
    box.forEach([&](Cell cell) { forEachElementIn(cell, visit); });
  }

 private:
  static constexpr int wholeCell = -1;
  static constexpr int solidCell = -2;

  [[nodiscard]] int indexOf(Cell cell) const { return cell.y * cells_.high.x + cell.x; }
  void addWhole(const CellBox& box, int zone);
  void add(Region region, const CellBox& box, int zone, int parent);
  [[nodiscard]] bool touchesWholeCell(Cell place) const;
  void indexPieces();
  [[nodiscard]] DisjointSets joinedCorners() const;
  void numberNodes();

  const Walls* walls_;
  CellBox cells_;
  Vec2 origin_{0, 0};
  double cellSize_ = 1;
  std::vector<int> content_;              // of each cell: its first piece, or one of the two above
  std::vector<std::int16_t> zoneOfCell_;  // of the whole ones; empty if there is one zone
  std::vector<Piece> pieces_;
  std::vector<int> duplicates_;  // the grid's node at which each further node stands
};

}  // namespace farwave
