#include "solver/mesh/mesh.h"

#include <algorithm>
#include <unordered_set>

namespace farwave {
namespace {

bool overlap(const std::vector<Vec2>& spans, const std::vector<Vec2>& others) {
  return std::ranges::any_of(spans, [&](Vec2 span) {
    return std::ranges::any_of(others, [&](Vec2 other) {
      return std::min(span[1], other[1]) - std::max(span[0], other[0]) > 1e-12;
    });
  });
}

Piece pieceOf(Cell cell, Region region, const Walls& walls, int zone, int parent) {
  Piece piece{
      .cell = cell, .region = std::move(region), .held = true, .zone = zone, .parent = parent};
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex&) {
    if (from.startsFace()) {
      piece.held = piece.held && walls.holdsValue(from.face);
      piece.contrast = std::max(piece.contrast, walls.contrastAt(from.face));
    }
    for (int corner = 0; corner < 4; ++corner) {
      if (from.at == Vec2(cornerOffset(corner))) piece.wetCorners |= 1 << corner;
    }
  });
  return piece;
}

}  // namespace

Mesh::Mesh(const Walls& walls, int side)
    : walls_(&walls),
      cells_{{0, 0}, {side - 1, side - 1}},
      content_(indexOf({0, side - 1}), solidCell),
      zoneOfCell_(walls.hasBorders() ? content_.size() : 0) {
  for (auto& [zone, fluid] : walls.zones()) {
    if (zone == 0) {
      // Infinite walls end beyond the grid, and within this ring.
      fluid.push_back(ringAround({Cell(-4 * side), Cell(4 * side)}));
      fluid = clippedTo(std::move(fluid), cells_);
    }
    add(std::move(fluid), cells_, zone, -1);
  }
  indexPieces();
  numberNodes();
}

Mesh::Mesh(const Mesh& coarse, const CellBox& box)
    : walls_(coarse.walls_),
      cells_{{0, 0}, 2 * box.size()},
      origin_(coarse.gridFromMesh(box.low)),
      cellSize_(coarse.cellSize_ / 2),
      content_(indexOf({0, cells_.high.y}), solidCell),
      zoneOfCell_(walls_->hasBorders() ? content_.size() : 0) {
  coarse.forEachElementIn(box, [&](ElementId element) {
    const Cell low = 2 * (element.cell - box.low);
    const CellBox quarters{low, low + 2};
    if (element.piece == ElementId::whole) return addWhole(quarters, coarse.zoneOf(element));
    Region region = coarse.pieces_[element.piece].region;
    for (Ring& ring : region) {
      for (Vertex& vertex : ring) vertex.at = 2.0 * vertex.at + Vec2(low);
    }
    add(std::move(region), quarters, coarse.zoneOf(element), element.piece);
  });
  indexPieces();
  numberNodes();
}

void Mesh::addWhole(const CellBox& box, int zone) {
  for (int y = box.low.y; y < box.high.y; ++y) {
    std::fill_n(&content_[indexOf({box.low.x, y})], box.size().x, wholeCell);
    if (zone != 0) std::fill_n(&zoneOfCell_[indexOf({box.low.x, y})], box.size().x, zone);
  }
}

void Mesh::add(Region region, const CellBox& box, int zone, int parent) {
  const auto whole = [&](const CellBox& cells) { addWhole(cells, zone); };
  const auto part = [&](Cell cell, Region rings) {
    pieces_.push_back(pieceOf(cell, std::move(rings), *walls_, zone, parent));
  };
  cutAlongGrid(std::move(region), box, {whole, part});
}

void Mesh::indexPieces() {
  std::ranges::stable_sort(pieces_, {}, [&](const Piece& piece) { return indexOf(piece.cell); });
  for (int piece = static_cast<int>(pieces_.size()); piece-- > 0;) {
    content_[indexOf(pieces_[piece].cell)] = piece;
  }
}

// Each corner of each piece starts as a node of its own, and the fluid joins them.
DisjointSets Mesh::joinedCorners() const {
  DisjointSets corners(4 * pieces_.size());
  for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
    for (const Side side : {Side{0, 1}, Side{1, 1}}) {
      for (const ElementId other : neighbours({pieces_[piece].cell, piece}, side)) {
        if (other.piece == ElementId::whole) continue;
        for (const int end : {0, 1}) {
          corners.join(4 * piece + side.corner(end), 4 * other.piece + side.opposite().corner(end));
        }
      }
    }
  }
  return corners;
}

bool Mesh::touchesWholeCell(Cell place) const {
  bool touches = false;
  CellBox{place - 1, place + 1}.forEach(
      [&](Cell cell) { touches = touches || (cells_.contains(cell) && isWhole(cell)); });
  return touches;
}

// Corners in the fluid have first call on the grid's own nodes.
void Mesh::numberNodes() {
  DisjointSets corners = joinedCorners();
  std::vector<int> nodeOfSet(4 * pieces_.size(), noNode);
  std::unordered_set<int> taken;
  for (const bool wet : {true, false}) {
    for (int i = 0; i < 4 * std::ssize(pieces_); ++i) {
      Piece& piece = pieces_[i / 4];
      if (piece.contains(i % 4) != wet || (!wet && piece.held)) continue;
      const Cell corner = piece.cell + cornerOffset(i % 4);
      const int place = nodeAt(corner);
      int& node = nodeOfSet[corners.find(i)];
      const bool unclaimed = node == noNode && taken.insert(place).second;
      if (node == noNode && (wet || (unclaimed && !touchesWholeCell(corner)))) node = place;
      if (node == noNode) {
        node = nodeCount();
        duplicates_.push_back(place);
      }
      piece.nodes[i % 4] = node;
    }
  }
}

Cell Mesh::placeOf(int node) const {
  if (node >= gridNodeCount()) node = duplicates_[node - gridNodeCount()];
  return {node % (cells_.high.x + 1), node / (cells_.high.x + 1)};
}

std::array<int, 4> Mesh::nodesOf(ElementId element) const {
  if (element.piece != ElementId::whole) return pieces_[element.piece].nodes;
  const int low = nodeAt(element.cell);
  const int high = nodeAt(element.cell + Cell{0, 1});
  return {low, low + 1, high, high + 1};
}

std::vector<Vec2> Mesh::spansOn(ElementId element, Side side) const {
  if (element.piece == ElementId::whole) return {{0, 1}};
  std::vector<Vec2> spans;
  forEachEdge(pieces_[element.piece].region, [&](const Vertex& from, const Vertex& to) {
    if (from.startsFace() || from.at[side.axis] != side.far || to.at[side.axis] != side.far) return;
    const auto [low, high] = std::minmax(from.at[1 - side.axis], to.at[1 - side.axis]);
    spans.emplace_back(low, high);
  });
  return spans;
}

std::vector<ElementId> Mesh::neighbours(ElementId element, Side side) const {
  const Cell across = element.cell + side.outward();
  std::vector<ElementId> found;
  if (!cells_.contains(across)) return found;
  const std::vector<Vec2> spans = spansOn(element, side);
  if (spans.empty()) return found;
  forEachElementIn(across, [&](ElementId other) {
    if (zoneOf(other) == zoneOf(element) && overlap(spans, spansOn(other, side.opposite())))
      found.push_back(other);
  });
  return found;
}

}  // namespace farwave
