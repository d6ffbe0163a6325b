#include "solver/mesh/element.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <optional>

#include "scene/geometry.h"
#include "solver/mesh/spin.h"

namespace farwave {
namespace {

// A node nearer to a wall than this fraction of its link is as good as on it.
constexpr double leastFraction = 1e-4;

// Anything sharper is a corner. One that juts out gets a patch, and a hollow needs none.
constexpr double sharpestCurve = 0.5;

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
// the wall: φ = η + κ(s² − η²)/2 − κ′η²/2, with s along it and η off it. On a straight wall the tie
// is the link's weight over θ (Gibou, Fedkiw, Cheng and Kang, 2002).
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

// Dirichlet: the whole cell's links, each cut where it meets a wall.
Element heldElement(const Mesh& mesh, const Piece& piece) {
  const Walls& walls = mesh.walls();
  const Spin spin = Spin::of(mesh, piece.cell);
  const Mat4 whole = spin.stiffness(wholeStiffness(), Vec4(0.25));
  Element element{piece.nodes};
  for (int a = 0; a < 4; ++a) {
    if (!piece.contains(a)) continue;
    element.mass[a] = spin.corners[a] / 4;
    for (int b = 0; b < 4; ++b) {
      if (b == a) continue;
      const double weight = -whole[a][b];
      const Vec2 from = cornerOffset(a);
      const Vec2 link = Vec2(cornerOffset(b)) - from;
      const std::optional<Crossing> crossing = firstCrossing(piece.region, from, from + link);
      if (crossing) {
        const bool isBorder = walls.isBorder(crossing->face);
        // A node by a border moves with it, and borrows the mass that its tie needs from the
        // lighter side. So the tie may be no stiffer than a link of that side.
        const double fraction = std::max(
            {crossing->fraction, leastFraction, isBorder ? 1 / walls.borderContrast() : 0});
        const Vec2 at = mesh.gridFromMesh(Vec2(piece.cell) + from + link * crossing->fraction);
        const double depth = -glm::dot(link, walls.normalOf(crossing->face));
        const double factor = tieFactor(fraction, glm::length(link), depth / glm::length(link),
                                        curvaturesAt(mesh, crossing->face, at));
        if (isBorder) {
          element.couplings.push_back(
              {piece.nodes[a], weight * factor,
               acrossBorder(mesh, piece.cell, from + link * crossing->fraction), weight * depth,
               (fraction - crossing->fraction) * depth});
          continue;
        }
        element.ties.push_back({piece.nodes[a], walls.conditionOf(crossing->face), weight * factor,
                                at, weight * depth, piece.cell,
                                weight * (1 - fraction) * depth * depth / 2});
      } else if (a < b && piece.contains(b)) {
        element.stiffness[a][b] = element.stiffness[b][a] = -weight;
        element.stiffness[a][a] += weight;
        element.stiffness[b][b] += weight;
      }
    }
  }
  return element;
}

// Averaged over the grid's offset, the elements have the excess energy ∫(|∇∇u|² − 2(∇²u)²)/12. The
// time step cancels what there is of it in open water. By Reilly's formula that leaves
// ∮κ·(∂u/∂s)²/12 on a curved wall.
Mat4 curvatureExcess(const Mesh& mesh, const Piece& piece, const Moments& moments) {
  const Walls& walls = mesh.walls();
  Mat4 excess(0);
  double total = 0;
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace()) return;
    const Vec2 middle = mesh.gridFromMesh(Vec2(piece.cell) + (from.at + to.at) / 2.0);
    const double curvature = walls.curvatureAt(from.face, middle, mesh.cellSize());
    if (std::abs(curvature) > sharpestCurve) return;
    const Vec2 normal = walls.normalOf(from.face);
    const Vec4 slope = bilinearSlopeAt(moments.centroid(), {normal.y, -normal.x});
    const double weight = curvature * glm::distance(from.at, to.at) / 12;
    excess += weight * glm::outerProduct(slope, slope);
    total += std::abs(weight);
  });
  // A sliver must keep some stiffness.
  return excess * std::min(1.0, moments.area / 2 / std::max(total, 1e-300));
}

// Lumped masses count ∮u·∂u/∂n/6 too much, with n out of the fluid. That is nothing on a hard wall,
// but a flux crosses a border. The nodes beyond a sliver have too little mass to give it all up.
Vec4 dipoleAt(Vec2 point, Vec2 inward, double width, double area) {
  return bilinearSlopeAt(point, inward) * (width * std::min(1.0, 2 * area) / 12);
}

// Neumann: bilinear functions over the fluid alone. Where the piece also touches a wall that holds
// u, its nodes are tied to that as if from half a link away.
Element freeElement(const Mesh& mesh, const Piece& piece) {
  const Moments moments = Moments::of(piece.region);
  const Spin spin = Spin::of(mesh, piece.cell, moments.centroid());
  Element element{
      piece.nodes,
      spin.stiffness(moments.stiffness() - curvatureExcess(mesh, piece, moments), moments.lumped()),
      spin.corners * moments.lumped()};
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace()) return;
    const Vec2 middle = (from.at + to.at) / 2.0;
    const Vec4 widths = spin.corners * bilinearAt(middle) * glm::distance(from.at, to.at);
    if (!mesh.walls().holdsValue(from.face)) {
      element.freeWall += widths;
      if (mesh.walls().isBorder(from.face)) {
        element.borderDipole += dipoleAt(middle, mesh.walls().normalOf(from.face),
                                         glm::dot(widths, Vec4(1)), moments.area);
      }
      return;
    }
    for (int corner = 0; corner < 4; ++corner) {
      if (mesh.walls().isBorder(from.face)) {
        element.couplings.push_back(
            {piece.nodes[corner], 2 * widths[corner], acrossBorder(mesh, piece.cell, middle)});
        continue;
      }
      element.ties.push_back({piece.nodes[corner], mesh.walls().conditionOf(from.face),
                              2 * widths[corner], mesh.gridFromMesh(Vec2(piece.cell) + middle),
                              widths[corner], piece.cell});
    }
  });
  return element;
}

}  // namespace

Element elementOf(const Mesh& mesh, ElementId id) {
  if (id.piece == ElementId::whole) {
    const Spin spin = Spin::of(mesh, id.cell);
    return {mesh.nodesOf(id), spin.stiffness(wholeStiffness(), Vec4(0.25)), spin.corners / 4.0};
  }
  const Piece& piece = mesh.pieces()[id.piece];
  return piece.held ? heldElement(mesh, piece) : freeElement(mesh, piece);
}

}  // namespace farwave
