#include "solver/core/spread.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/mat2x2.hpp>
#include <glm/matrix.hpp>
#include <map>
#include <numbers>
#include <utility>

#include "scene/geometry.h"
#include "solver/mesh/moments.h"
#include "solver/problem/plan_data.h"

namespace farwave {
namespace {

// A spot in the grid's units.
struct GridSpot {
  GridSpot(const Spot& spot, const GridFrame& frame)
      : from(frame.gridFromScene(spot.from)),
        to(frame.gridFromScene(spot.to)),
        sigma(spot.sigma / frame.cell) {}

  // Calls visit(cell) wherever a point of the cell may be within so many σ.
  template <class Visit>
  void forEachCell(double sigmas, const Mesh& mesh, Visit visit) const {
    const double reach = sigmas * sigma + 1.5;
    const CellBox box{glm::max(Cell(glm::min(from, to) - reach), 0),
                      glm::min(Cell(glm::max(from, to) + reach) + 1, mesh.cells().high)};
    box.forEach([&](Cell cell) {
      if (distanceToSegment(Vec2(cell) + 0.5, from, to) < reach) visit(cell);
    });
  }

  Vec2 from;
  Vec2 to;
  double sigma;
};

// Tiles that lie along a spot's segment, over each of which the spot is nearly a quadratic.
struct Tiling {
  Vec2 origin;
  glm::dmat2 axes;  // of one tile
  CellBox tiles;
};

std::vector<Tiling> tilingsOf(const GridSpot& spot, double detail) {
  const double length = glm::distance(spot.from, spot.to);
  const Vec2 along = length > 0 ? (spot.to - spot.from) / length : Vec2(0.8, 0.6);
  const Vec2 across{-along.y, along.x};
  const double tile = std::min(spot.sigma / 2, detail);
  const int half = static_cast<int>(std::ceil(gaussianReach * spot.sigma / tile));
  const glm::dmat2 square{along * tile, across * tile};
  std::vector<Tiling> tilings{{spot.from, square, {{-half, -half}, {0, half}}},
                              {spot.to, square, {{0, -half}, {half, half}}}};
  if (length > 0) {
    const int count = static_cast<int>(std::ceil(length));
    tilings.push_back(
        {spot.from, {along * (length / count), across * tile}, {{0, -half}, {count, half}}});
  }
  return tilings;
}

// Appends a rule that is exact for quadratics on each tile.
void appendQuadrature(const Tiling& tiling, Cell cell, Region region,
                      std::vector<WeightedPoint>& points) {
  const glm::dmat2 inverse = glm::inverse(tiling.axes);
  const double area = glm::determinant(tiling.axes);
  const Vec2 origin = tiling.origin - Vec2(cell);
  for (Ring& ring : region) {
    for (Vertex& vertex : ring) vertex = {inverse * (vertex.at - origin), 0};
  }
  const auto add = [&](Vec2 at, double weight) {
    points.push_back({origin + tiling.axes * at, weight * area});
  };
  const auto whole = [&](const CellBox& box) {
    box.forEach([&](Cell tile) {
      for (int corner = 0; corner < 4; ++corner) {
        add(Vec2(tile) + 0.5 + (Vec2(cornerOffset(corner)) - 0.5) / std::sqrt(3.0), 0.25);
      }
    });
  };
  const auto part = [&](Cell tile, const Region& rings) {
    forEachQuadraturePoint(rings, [&](Vec2 at, double weight) { add(Vec2(tile) + at, weight); });
  };
  cutAlongGrid(clippedTo(std::move(region), tiling.tiles), tiling.tiles, {whole, part});
}

// A spot, on the side of the axis where it counts. In the plane that is everywhere.
struct Image {
  Spot spot;
  int side = 0;

  [[nodiscard]] Vec2 valuesAt(Vec2 position, const SpotValues& values) const {
    return position.y * side < 0 ? Vec2(0)
                                 : values({position.x, side < 0 ? -position.y : position.y});
  }
};

std::vector<Image> imagesOf(const Spot& spot, const GridFrame& frame) {
  if (frame.units.space == Space::Plane) return {{spot}};
  Spot mirrored = spot;
  mirrored.from.y = -spot.from.y;
  mirrored.to.y = -spot.to.y;
  return {{spot, 1}, {mirrored, -1}};
}

// The axis runs through the middle of a row of cells, and the weight has a kink there.
Region onSideOfAxis(Region region, Cell cell, int side, const GridFrame& frame) {
  if (side == 0 || cell.y != frame.side / 2 - 1) return region;
  for (Ring& ring : region) {
    for (Vertex& vertex : ring) vertex = {vertex.at - Vec2(0, 0.5), 0};
  }
  region = clippedTo(std::move(region), {{-1, std::min(side, 0)}, {2, std::max(side, 0)}});
  for (Ring& ring : region) {
    for (Vertex& vertex : ring) vertex.at.y += 0.5;
  }
  return region;
}

void projectImage(const Image& image, const SpotValues& values, const Discretisation& grid,
                  Interpolant& interpolant, double detail, const NodeVisitor& visit) {
  const Mesh& mesh = grid.mesh();
  const GridSpot onGrid(image.spot, grid.frame());
  const std::vector<Tiling> tilings = tilingsOf(onGrid, detail);
  const auto project = [&](ElementId element) {
    std::array<std::vector<WeightedPoint>, 2> points;
    const Region region =
        onSideOfAxis(mesh.regionOf(element), element.cell, image.side, grid.frame());
    for (const Tiling& tiling : tilings) appendQuadrature(tiling, element.cell, region, points[0]);
    points[1] = points[0];
    for (std::size_t i = 0; i < points[0].size(); ++i) {
      const Vec2 at = Vec2(element.cell) + points[0][i].within;
      const double axialWeight = image.side == 0 ? 1 : std::abs(at.y - grid.frame().middle());
      const Vec2 found =
          image.valuesAt(grid.frame().sceneFromGrid(at), values) *
          (axialWeight * grid.materials().at(element, points[0][i].within).inertia());
      for (const int which : {0, 1}) points[which][i].weight *= found[which];
    }
    for (const int which : {0, 1}) {
      if (std::ranges::all_of(points[which], [](const auto& point) { return point.weight == 0; }))
        continue;
      for (const Term& term : interpolant.weightsFor(element, points[which]))
        visit(term.id, Vec2(1 - which, which) * term.weight);
    }
  };
  onGrid.forEachCell(gaussianReach, mesh, [&](Cell cell) { mesh.forEachElementIn(cell, project); });
}

// The transpose of reading the field there. About an axis the grid weighs a volume by 1/π, of which
// each side has half.
void projectPoint(Vec2 position, const SpotValues& values, Interpolant& interpolant,
                  const NodeVisitor& visit) {
  const GridFrame& frame = interpolant.grid().frame();
  const auto point = interpolant.locate(
      frame.gridFromScene(position), std::max(surfaceTolerance / frame.cell, 4 * chordTolerance));
  if (!point) return;
  const double volume = square(frame.cell) *
                        (frame.units.space == Space::Plane ? 1 : 2 * std::numbers::pi * frame.cell);
  const WeightedPoint share{
      point->within,
      interpolant.grid().materials().at(point->element, point->within).inertia() / volume};
  for (const Term& term : interpolant.weightsFor(point->element, {&share, 1}))
    visit(term.id, term.weight * values(position));
}

// A node beyond a wall continues the field of its own side, even where a formula jumps in between.
Vec2 continuedTo(Vec2 place, Vec2 fromFluid, const SpotValues& values) {
  constexpr int steps = 8;
  std::array<Vec2, steps + 1> along{};
  std::array<double, steps> rises{};
  for (int i = 0; i <= steps; ++i) {
    along[i] = values(glm::mix(fromFluid, place, 1.0 * i / steps));
    if (i > 0) rises[i - 1] = glm::distance(along[i], along[i - 1]);
  }
  const auto last = std::ranges::max_element(rises) - rises.begin();
  const double steepest = std::exchange(rises[last], 0);
  if (steepest <= 4 * std::ranges::max(rises)) return along.back();
  return last == 0 ? along[0]
                   : glm::mix(along[0], along[last], 1.0 * steps / static_cast<double>(last));
}

// For each node of a cut cell, a point of its largest piece.
std::map<int, Vec2> anchorsOf(const Mesh& mesh) {
  std::map<int, Vec2> anchors;
  std::map<int, double> areas;
  for (const Piece& piece : mesh.pieces()) {
    const Moments moments = Moments::of(piece.region);
    for (int corner = 0; corner < 4; ++corner) {
      const int node = piece.nodes[corner];
      if (node == noNode || moments.area <= areas[node]) continue;
      areas[node] = moments.area;
      anchors[node] = Vec2(piece.cell) + pointInside(piece.region, moments);
    }
  }
  return anchors;
}

}  // namespace

// The nearest alias of a wave with kh = 1 is then weaker by e^(−σ²(2π − 1)²/2) = 10⁻⁵. On an axis,
// the sum over nodes errs by (h/σ)⁴/100.
bool isResolved(const Spot& spot, const GridFrame& frame) {
  return spot.sigma >= (frame.units.space == Space::Plane ? 0.9 : 2.5) * frame.cell;
}

bool meetsOutline(const Spot& spot, double sigmas, const Discretisation& grid) {
  bool meets = false;
  GridSpot(spot, grid.frame()).forEachCell(sigmas, grid.mesh(), [&](Cell cell) {
    meets = meets || !grid.mesh().isWhole(cell);
  });
  return meets;
}

// Summing over nodes misjudges a cut Gaussian by about h²/12σ², which is 0.03% at σ = 16h.
bool isCutShort(const Spot& spot, const Discretisation& grid) {
  return spot.sigma < 16 * grid.frame().cell && meetsOutline(spot, 3, grid);
}

void sampleAtNodes(const Spot& spot, const SpotValues& values, bool mayJump,
                   const Discretisation& grid, const NodeVisitor& visit) {
  const Mesh& mesh = grid.mesh();
  const std::map<int, Vec2> anchors = mayJump ? anchorsOf(mesh) : std::map<int, Vec2>{};
  for (const Image& image : imagesOf(spot, grid.frame())) {
    const auto sample = [&](int node) {
      const Vec2 place = grid.frame().sceneFromGrid(mesh.placeOf(node));
      if (grid.massOf(node) == 0 || place.y * image.side < 0) return;
      const auto anchor = anchors.find(node);
      const auto evenly = [&](Vec2 at) {
        return values({at.x, image.side == 0 ? at.y : std::abs(at.y)});
      };
      const Vec2 found =
          anchor == anchors.end()
              ? evenly(place)
              : continuedTo(place, grid.frame().sceneFromGrid(anchor->second), evenly);
      if (found != Vec2(0)) visit(node, found);
    };
    GridSpot(image.spot, grid.frame()).forEachCell(gaussianReach, mesh, [&](Cell cell) {
      sample(mesh.nodeAt(cell));
    });
    for (int node = mesh.gridNodeCount(); node < mesh.nodeCount(); ++node) sample(node);
  }
}

void projectOntoNodes(const Spot& spot, const SpotValues& values, const Discretisation& grid,
                      Interpolant& interpolant, double detail, const NodeVisitor& visit) {
  for (const Image& image : imagesOf(spot, grid.frame()))
    spot.sigma == 0 ? projectPoint(image.spot.from, values, interpolant, visit)
                    : projectImage(image, values, grid, interpolant, detail, visit);
}

}  // namespace farwave
