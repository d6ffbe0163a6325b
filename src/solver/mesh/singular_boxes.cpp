#include "solver/mesh/singular_boxes.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <map>
#include <numeric>

#include "math/disjoint_sets.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// In cells: from a singular point to the edge of its box, where the field must be smooth.
constexpr double margin = 1.5;
// A box's matrix is dense, so a longer one is cut up.
constexpr int longestSide = 14;
// A neck of width g between walls whose curvatures add up to κ is about √(2g/κ) long. Linear
// elements misjudge its resistance by 1/(24·length²), which is a quarter of a percent at this.
constexpr double shortNeck = 4;
constexpr double widestNeck = 1.5;

bool meet(const CellBox& a, const CellBox& b) {
  return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}

void include(SingularBox& box, const SingularBox& other) {
  if (box.cells.size().x == 0) box.cells = other.cells;
  box.cells = {glm::min(box.cells.low, other.cells.low),
               glm::max(box.cells.high, other.cells.high)};
  box.sharpness = std::max(box.sharpness, other.sharpness);
}

// Looks across the fluid from a point on a convex wall.
bool facesNeck(const Mesh& mesh, Vec2 point, int face) {
  const Walls& walls = mesh.walls();
  const double curvature = walls.curvatureAt(face, mesh.gridFromMesh(point), mesh.cellSize());
  if (curvature < 1e-3) return false;
  const Vec2 normal = walls.normalOf(face);
  const Vec2 end = point + widestNeck * normal;
  const CellBox near{glm::max(Cell(glm::floor(glm::min(point, end))), mesh.cells().low),
                     glm::min(Cell(glm::floor(glm::max(point, end))) + 1, mesh.cells().high)};
  double gap = widestNeck;
  int opposite = Vertex::gridLine;
  mesh.forEachElementIn(near, [&](ElementId element) {
    if (element.piece == ElementId::whole) return;
    const Vec2 from = point - Vec2(element.cell);
    forEachEdge(mesh.pieces()[element.piece].region, [&](const Vertex& a, const Vertex& b) {
      const double sideA = turn(from, from + normal, a.at);
      const double sideB = turn(from, from + normal, b.at);
      if (!a.startsFace() || sideA > 0 || sideB <= 0) return;
      const double away = glm::dot(a.at + (b.at - a.at) * (sideA / (sideA - sideB)) - from, normal);
      if (away > 0 && away < gap) gap = away, opposite = a.face;
    });
  });
  if (opposite == Vertex::gridLine) return false;
  const double both =
      curvature +
      walls.curvatureAt(opposite, mesh.gridFromMesh(point + gap * normal), mesh.cellSize());
  return 2 * gap < shortNeck * shortNeck * both;
}

// The box that a piece asks for; an empty one if it is smooth.
SingularBox boxFor(const Mesh& mesh, const Piece& piece, double leastSharpness) {
  const Walls& walls = mesh.walls();
  SingularBox box;
  const auto note = [&](Vec2 point, double sharpness) {
    include(box, {{glm::max(piece.cell + Cell(glm::floor(point - margin)), mesh.cells().low),
                   glm::min(piece.cell + Cell(glm::ceil(point + margin)), mesh.cells().high)},
                  sharpness});
  };
  forEachEdge(piece.region, [&](const Vertex& before, const Vertex& at) {
    if (!before.startsFace() || !at.startsFace()) return;
    const bool changes = walls.holdsValue(before.face) != walls.holdsValue(at.face);
    const double sharpness = changes ? 1 : walls.sharpnessAt(at.face, mesh.cellSize());
    if (sharpness > leastSharpness) note(at.at, sharpness);
  });
  if (box.sharpness > 0 || (piece.held && piece.contrast == 1)) return box;
  forEachEdge(piece.region, [&](const Vertex& before, const Vertex& at) {
    if (before.startsFace() && !at.startsFace() &&
        facesNeck(mesh, Vec2(piece.cell) + at.at, before.face)) {
      note(at.at, 1);
    }
  });
  return box;
}

// One round of merging. Returns, for each box, the index of the one that it went into.
std::vector<int> mergeOnce(std::vector<SingularBox>& boxes) {
  DisjointSets sets(boxes.size());
  std::vector<int> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int i) { return boxes[i].cells.low.y; });
  for (auto i = order.begin(); i != order.end(); ++i) {
    const CellBox& box = boxes[*i].cells;
    for (auto j = i + 1; j != order.end() && boxes[*j].cells.low.y < box.high.y; ++j) {
      if (meet(box, boxes[*j].cells)) sets.join(*i, *j);
    }
  }
  std::map<int, int> indexOfSet;
  std::vector<SingularBox> merged;
  std::vector<int> into;
  for (int i = 0; i < std::ssize(boxes); ++i) {
    const auto [entry, isNew] = indexOfSet.try_emplace(sets.find(i), merged.size());
    if (isNew) merged.emplace_back();
    include(merged[entry->second], boxes[i]);
    into.push_back(entry->second);
  }
  boxes = std::move(merged);
  return into;
}

// Cuts a box into equal tiles, and shrinks each to what is asked for in it.
void appendTiles(const CellBox& whole, const std::vector<SingularBox>& asked,
                 std::vector<SingularBox>& boxes) {
  const Cell count = (whole.size() + longestSide - 1) / longestSide;
  const Cell size = (whole.size() + count - 1) / count;
  std::vector<SingularBox> tiles(count.x * count.y);
  for (const SingularBox& box : asked) {
    CellBox{(box.cells.low - whole.low) / size, (box.cells.high - 1 - whole.low) / size + 1}
        .forEach([&](Cell tile) {
          const Cell low = whole.low + tile * size;
          include(tiles[tile.y * count.x + tile.x],
                  {{glm::max(box.cells.low, low), glm::min(box.cells.high, low + size)},
                   box.sharpness});
        });
  }
  std::ranges::copy_if(tiles, std::back_inserter(boxes),
                       [](const SingularBox& tile) { return tile.sharpness > 0; });
}

}  // namespace

std::vector<SingularBox> singularBoxes(const Mesh& mesh, double leastSharpness) {
  std::vector<SingularBox> asked;
  for (const Piece& piece : mesh.pieces()) {
    const SingularBox box = boxFor(mesh, piece, leastSharpness);
    if (box.sharpness > 0) asked.push_back(box);
  }
  std::vector<SingularBox> merged = asked;
  std::vector<int> home(asked.size());
  std::iota(home.begin(), home.end(), 0);
  for (std::size_t before = 0; before != merged.size();) {
    before = merged.size();
    const std::vector<int> into = mergeOnce(merged);
    for (int& index : home) index = into[index];
  }
  std::vector<std::vector<SingularBox>> members(merged.size());
  for (std::size_t i = 0; i < asked.size(); ++i) members[home[i]].push_back(asked[i]);
  std::vector<SingularBox> boxes;
  for (std::size_t i = 0; i < merged.size(); ++i) appendTiles(merged[i].cells, members[i], boxes);
  return boxes;
}

}  // namespace farwave
