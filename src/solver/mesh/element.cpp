#include "solver/mesh/element.h"

#include <algorithm>
#include <bit>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <optional>

#include "scene/geometry.h"
#include "solver/mesh/axial_weight.h"
#include "solver/mesh/projected_element.h"

namespace farwave {
namespace {

// Anything sharper is a corner. One that juts out gets a patch, and a hollow needs none.
constexpr double sharpestCurve = 0.5;

// A node nearer to a wall than this fraction of its link is as good as on it.
constexpr double leastFraction = 1e-4;

enum class Corrections { All, None };

const Mat4& wholeStiffness() {
  static const Mat4 stiffness = Moments::ofCell().stiffness();
  return stiffness;
}

struct Crossing {
  double fraction;
  int face;
};

// Where the link between two corners first leaves the fluid.
std::optional<Crossing> firstCrossing(const Region& region, Vec2 from, Vec2 to) {
  std::optional<Crossing> first;
  forEachEdge(region, [&](const Vertex& a, const Vertex& b) {
    const double sideA = turn(from, to, a.at);
    const double sideB = turn(from, to, b.at);
    if (!a.startsFace() || sideA > 0 || sideB < 0 || sideA == sideB) return;
    const Vec2 point = a.at + (b.at - a.at) * (sideA / (sideA - sideB));
    const double fraction = glm::dot(point - from, to - from) / glm::dot(to - from, to - from);
    if (!first || fraction < first->fraction) first = {fraction, a.face};
  });
  return first;
}

// The link would end at a ghost value, which is taken from the harmonic function that vanishes on
// the wall: φ = η + κ(s² − η²)/2 − κ′η²/2, with s along it and η off it. On a straight wall the
// Dirichlet link is the link's weight over θ (Gibou, Fedkiw, Cheng and Kang, 2002).
double tieFactor(double fraction, double length, double cosine, Vec2 curvatures) {
  const double bend =
      (curvatures[0] * (0.5 - cosine * cosine) - curvatures[1] * cosine * cosine / 2) * length;
  const double atNode = fraction * (cosine + bend * fraction);
  const double atGhost = (fraction - 1) * (cosine + bend * (fraction - 1));
  return atNode > 0 ? std::clamp(1 - atGhost / atNode, 0.0, 2 / fraction) : 1 / fraction;
}

// Along a wall, and round the axis. A corner has neither.
Vec2 curvaturesAt(const Mesh& mesh, int face, Vec2 at) {
  const Walls& walls = mesh.walls();
  Vec2 both{walls.curvatureAt(face, at, mesh.cellSize()),
            walls.axis() ? walls.normalOf(face).y * mesh.cellSize() / (at.y - *walls.axis()) : 0};
  for (const int which : {0, 1})
    both[which] = std::abs(both[which]) < sharpestCurve ? both[which] : 0;
  return both;
}

// A link's flux crosses the cell's other diagonal, or else the line from its middle to the cell's.
std::array<Vec2, 3> dualEdgeOf(Vec2 from, Vec2 to) {
  const Vec2 centre(0.5);
  if (from.x != to.x && from.y != to.y) return {Vec2(from.x, to.y), centre, Vec2(to.x, from.y)};
  return {(from + to) / 2.0, (from + to) / 4.0 + centre / 2.0, centre};
}

std::array<Vec2, 3> shadowOf(const Mesh& mesh, Cell cell, std::array<Vec2, 3> edge, Vec2 at,
                             Vec2 normal) {
  for (Vec2& point : edge) {
    point = mesh.gridFromMesh(Vec2(cell) + point);
    point = Vec2(point.x, equalAreaY(mesh.walls(), point.y)) - at;
    point -= glm::dot(point, normal) * normal;
  }
  return edge;
}

// Dirichlet: the whole cell's links, each cut where it meets a wall.
Element heldElement(const Mesh& mesh, const Piece& piece, Corrections corrections) {
  const Walls& walls = mesh.walls();
  const AxialWeight axialWeight = AxialWeight::of(mesh, piece.cell);
  const Mat4 whole = corrections == Corrections::All
                         ? axialWeight.stiffness(wholeStiffness(), Vec4(0.25))
                         : axialWeight.links * wholeStiffness();
  Element element{piece.nodes};
  for (int a = 0; a < 4; ++a) {
    if (!piece.contains(a)) continue;
    element.mass[a] = axialWeight.corners[a] / 4;
    for (int b = 0; b < 4; ++b) {
      if (b == a) continue;
      const double weight = -whole[a][b];
      const Vec2 from = cornerOffset(a);
      const Vec2 link = Vec2(cornerOffset(b)) - from;
      const std::optional<Crossing> crossing = firstCrossing(piece.region, from, from + link);
      if (crossing) {
        const double fraction = std::max(crossing->fraction, leastFraction);
        const Vec2 at = mesh.gridFromMesh(Vec2(piece.cell) + from + link * crossing->fraction);
        const Vec2 normal = walls.normalOf(crossing->face);
        const double depth = -glm::dot(link, normal);
        const double factor = tieFactor(fraction, glm::length(link), depth / glm::length(link),
                                        curvaturesAt(mesh, crossing->face, at));
        element.dirichletLinks.push_back(
            {piece.nodes[a], walls.conditionOf(crossing->face), weight * factor, at, weight * depth,
             piece.cell, weight * (1 - fraction) * depth * depth / 2, -1,
             shadowOf(mesh, piece.cell, dualEdgeOf(from, from + link), at, normal)});
      } else if (a < b && piece.contains(b)) {
        element.stiffness[a][b] = element.stiffness[b][a] = -weight;
        element.stiffness[a][a] += weight;
        element.stiffness[b][b] += weight;
      }
    }
  }
  return element;
}

// u has no slope across a hard wall.
Mat4 curvatureExcess(const Mesh& mesh, const Piece& piece, const Moments& moments) {
  const Walls& walls = mesh.walls();
  Mat4 excess(0);
  double total = 0;
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace()) return;
    const double weight = excessOnEdge(mesh, piece.cell, from, to);
    const Vec2 normal = walls.normalOf(from.face);
    const Vec4 along = bilinearSlopeAt(moments.centroid(), {normal.y, -normal.x});
    const Vec4 across =
        walls.isBorder(from.face) ? bilinearSlopeAt(moments.centroid(), normal) : Vec4(0);
    excess += weight * (glm::outerProduct(along, along) + glm::outerProduct(across, across));
    total += std::abs(weight);
  });
  // A sliver must keep some stiffness.
  return excess * std::min(1.0, moments.area / 2 / std::max(total, 1e-300));
}

// Neumann: bilinear functions over the fluid alone.
Element freeElement(const Mesh& mesh, const Piece& piece, Corrections corrections) {
  const Moments moments = Moments::of(piece.region);
  const AxialWeight axialWeight = AxialWeight::of(mesh, piece.cell, moments.centroid());
  const Mat4 stiffness =
      corrections == Corrections::All
          ? axialWeight.stiffness(moments.stiffness() - curvatureExcess(mesh, piece, moments),
                                  moments.lumped())
          : axialWeight.links * moments.stiffness();
  return {piece.nodes, stiffness, axialWeight.corners * moments.lumped()};
}

// In the mean over the grid's offset. A hard wall lowers the energy by (∂²u/∂n²)²/48, and so does
// the lighter side of a border, less what the denser side adds. That side has its mass on its own
// edges, so it blurs u² by half as much as the other: in the same measure, by 2 too little.
double giveOf(const Walls& walls, int face) {
  if (!walls.isBorder(face)) return walls.holdsValue(face) ? 0 : 1;
  return walls.holdsValue(face) ? 2 : 1 - 1 / walls.contrastAt(face);
}

Vec4 freeWallOf(const Mesh& mesh, const Piece& piece) {
  Vec4 widths(0);
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace()) return;
    widths += giveOf(mesh.walls(), from.face) * glm::distance(from.at, to.at) *
              bilinearAt((from.at + to.at) / 2.0);
  });
  widths *= AxialWeight::of(mesh, piece.cell).corners;
  if (!piece.held) return widths;
  return Vec4(glm::dot(widths, Vec4(1)) / std::max(1, std::popcount(piece.wetCorners)));
}

// Cholesky's factorisation, with room for rounding.
bool storesEnergy(const Element& element) {
  Mat4 matrix = element.stiffness;
  for (const DirichletLink& dirichlet : element.dirichletLinks) {
    const auto corner = std::ranges::find(element.nodes, dirichlet.node) - element.nodes.begin();
    matrix[static_cast<int>(corner)][static_cast<int>(corner)] += dirichlet.weight;
  }
  for (int a = 0; a < 4; ++a) matrix[a][a] += 1e-9 * std::abs(matrix[a][a]) + 1e-14;
  for (int a = 0; a < 4; ++a) {
    if (!(matrix[a][a] > 0)) return false;
    matrix -= glm::outerProduct(matrix[a], matrix[a]) / matrix[a][a];
  }
  return true;
}

// Without its corrections either kind is a sum of squares.
Element checkedElement(const Mesh& mesh, const Piece& piece) {
  const auto build = piece.held ? heldElement : freeElement;
  Element element = build(mesh, piece, Corrections::All);
  return storesEnergy(element) ? std::move(element) : build(mesh, piece, Corrections::None);
}

}  // namespace

void Element::scaleStiffness(double factor) {
  stiffness *= factor;
  for (DirichletLink& dirichlet : dirichletLinks)
    dirichlet.weight *= factor, dirichlet.width *= factor, dirichlet.sag *= factor;
  for (Link& link : links) link.weight *= factor;
}

double excessOnEdge(const Mesh& mesh, Cell cell, const Vertex& from, const Vertex& to) {
  const Vec2 middle = mesh.gridFromMesh(Vec2(cell) + (from.at + to.at) / 2.0);
  const double curvature = mesh.walls().curvatureAt(from.face, middle, mesh.cellSize());
  return std::abs(curvature) > sharpestCurve ? 0 : curvature * glm::distance(from.at, to.at) / 12;
}

Element elementOf(const Mesh& mesh, ElementId id) {
  if (id.piece == ElementId::whole) {
    const AxialWeight axialWeight = AxialWeight::of(mesh, id.cell);
    return {mesh.nodesOf(id), axialWeight.stiffness(wholeStiffness(), Vec4(0.25)),
            axialWeight.corners / 4.0};
  }
  const Piece& piece = mesh.pieces()[id.piece];
  bool needsProjection = false;
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex&) {
    if (from.startsFace() && mesh.walls().holdsValue(from.face))
      needsProjection = needsProjection || !piece.held || mesh.walls().isBorder(from.face);
  });
  Element element = needsProjection ? projectedElement(mesh, id) : checkedElement(mesh, piece);
  element.freeWall = freeWallOf(mesh, piece);
  return element;
}

}  // namespace farwave
