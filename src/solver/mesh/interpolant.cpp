#include "solver/mesh/interpolant.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "math/arithmetic.h"
#include "math/lagrange.h"

namespace farwave {
namespace {

constexpr int degree = 5;
constexpr int monomialCount = (degree + 1) * (degree + 2) / 2;
// In cells. Nodes count with a Gaussian weight, and those beyond the reach would weigh under 10⁻⁴.
constexpr double weightWidth = 1.5;
constexpr double fitReach = 3.04 * weightWidth;
// The same for the middle of a cell, whose corners lie further.
constexpr double cellReach = fitReach - 0.7;

using Monomials = Eigen::Matrix<double, monomialCount, 1>;

// About the middle of the cell, in order of degree. With a direction, their derivatives along it.
Monomials monomialsAt(Vec2 within, std::optional<Vec2> direction = {}) {
  std::array<Vec2, degree + 2> powers{Vec2(0), Vec2(1)};  // from the power −1, which never counts
  for (int n = 2; n < degree + 2; ++n) powers[n] = powers[n - 1] * (within - 0.5);
  Monomials values;
  for (int total = 0, i = 0; total <= degree; ++total) {
    for (int a = total, b = 0; a >= 0; --a, ++b) {
      values[i++] = direction ? direction->x * a * powers[a].x * powers[b + 1].y +
                                    direction->y * b * powers[a + 1].x * powers[b].y
                              : powers[a + 1].x * powers[b + 1].y;
    }
  }
  return values;
}

double weightAt(Vec2 within) {
  return std::exp(-glm::dot(within - 0.5, within - 0.5) / (weightWidth * weightWidth));
}

// Keeps the fit unique where the nodes are few, as in a narrow channel. It expects the term of
// degree n to be as large as in a wave with kh = 1, against noise of 10⁻³ at the nodes.
Monomials priorWeights() {
  constexpr double noise = 1e-3;
  Monomials weights;
  double factorial = 1;
  for (int total = 0, i = 0; total <= degree; factorial *= ++total) {
    for (int b = 0; b <= total; ++b)
      weights[i++] = total == 0 ? 1e-14 : std::pow(noise * factorial, 2);
  }
  return weights;
}

std::vector<Term> openWeights(const Mesh& mesh, Cell cell, std::span<const WeightedPoint> points) {
  std::vector<Term> terms;
  terms.reserve(tapCount * tapCount);
  CellBox{cell + firstTap, cell + lastTap + 1}.forEach([&](Cell node) {
    terms.push_back({mesh.nodeAt(node), 0});
  });
  for (const WeightedPoint& point : points) {
    const std::array<double, tapCount> across = lagrangeWeights(point.within.x);
    const std::array<double, tapCount> down = lagrangeWeights(point.within.y);
    for (int i = 0; i < tapCount * tapCount; ++i)
      terms[i].weight += point.weight * across[i % tapCount] * down[i / tapCount];
  }
  return terms;
}

// The elements that the fluid joins to one by steps that all lead away from it, so not round a tip.
std::vector<ElementId> elementsAround(const Mesh& mesh, ElementId home) {
  std::vector<ElementId> found{home};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Side side : cellSides) {
      const Cell offset = found[i].cell - home.cell;
      if (offset[side.axis] * side.outward()[side.axis] < 0 ||
          glm::length(Vec2(offset + side.outward())) > cellReach) {
        continue;
      }
      for (const ElementId other : mesh.neighbours(found[i], side)) {
        if (std::ranges::find(found, other) == found.end()) found.push_back(other);
      }
    }
  }
  return found;
}

// Whether the wall sets u or its normal derivative to zero.
bool isHomogeneous(const WallCondition& condition) {
  return condition.value.empty() && condition.kind != Boundary::Impedance;
}

// The direction of the derivative that a wall's condition is about; none if that is about u itself.
std::optional<Vec2> slopeTested(const Walls& walls, int face) {
  return walls.holdsValue(face) ? std::nullopt : std::optional(walls.normalOf(face));
}

// A short stretch of a face, in the coordinates of its cell.
struct FaceStretch {
  int face = 0;
  Vec2 middle{0, 0};
  double length = 0;
};

// Neighbouring edges of one kind are taken together, up to half a cell.
std::vector<FaceStretch> stretchesOf(const Mesh& mesh, const Piece& piece) {
  std::vector<FaceStretch> stretches;
  Vec2 end{-1, -1};
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace()) return;
    const Walls& walls = mesh.walls();
    const double length = glm::distance(from.at, to.at);
    const bool continues =
        from.at == end && stretches.back().length + length < 0.5 &&
        walls.conditionOf(from.face) == walls.conditionOf(stretches.back().face) &&
        glm::dot(walls.normalOf(from.face), walls.normalOf(stretches.back().face)) > 0.9;
    if (continues) {
      stretches.back().length += length;
    } else {
      stretches.push_back({from.face, (from.at + to.at) / 2.0, length});
    }
    end = to.at;
  });
  return stretches;
}

}  // namespace

std::optional<MeshPoint> Interpolant::locate(Vec2 point, double tolerance) const {
  const Mesh& mesh = grid_.mesh();
  const Cell cell = glm::floor(point);
  std::optional<MeshPoint> found;
  mesh.forEachElementIn(cell, [&](ElementId element) {
    if (element.piece == ElementId::whole ||
        regionContains(mesh.pieces()[element.piece].region, point - Vec2(cell))) {
      found = {element, point - Vec2(cell)};
    }
  });
  if (found) return found;
  const CellBox near{glm::floor(point - tolerance), Cell(glm::floor(point + tolerance)) + 1};
  mesh.forEachElementIn(near, [&](ElementId element) {
    if (element.piece == ElementId::whole) return;
    const Vec2 within = point - Vec2(element.cell);
    forEachEdge(mesh.pieces()[element.piece].region, [&](const Vertex& from, const Vertex& to) {
      const Vec2 edge = to.at - from.at;
      const double along =
          glm::dot(within - from.at, edge) / std::max(glm::dot(edge, edge), 1e-300);
      const Vec2 nearest = from.at + edge * std::clamp(along, 0.0, 1.0);
      if (glm::distance(nearest, within) > tolerance) return;
      tolerance = glm::distance(nearest, within);
      found = {element, nearest};
    });
  });
  return found;
}

bool Interpolant::isOpen(Cell cell) const {
  bool open = true;
  // Regular nodes have whole cells around them, so these vouch for all six by six.
  CellBox{cell + firstTap + 1, cell + lastTap}.forEach(
      [&](Cell node) { open = open && grid_.conductanceOf(grid_.mesh().nodeAt(node)) > 0; });
  return open;
}

std::int64_t Interpolant::keyOf(ElementId element) const {
  return element.piece == ElementId::whole ? grid_.mesh().nodeAt(element.cell) : -1 - element.piece;
}

Interpolant::Fit Interpolant::fitAround(ElementId element) {
  const Mesh& mesh = grid_.mesh();
  Eigen::Matrix<double, monomialCount, monomialCount> normal = priorWeights().asDiagonal();
  std::map<int, Monomials> loads;
  const auto fitTo = [&](const Monomials& values, double weight, std::span<const Term> data) {
    normal.noalias() += weight * values * values.transpose();
    for (const Term& term : data)
      loads.try_emplace(term.id, Monomials::Zero()).first->second += weight * term.weight * values;
  };
  std::vector<int> seen;
  for (const ElementId other : elementsAround(mesh, element)) {
    const Vec2 offset = other.cell - element.cell;
    for (int corner = 0; corner < 4; ++corner) {
      const int node = mesh.nodesOf(other)[corner];
      if (node == noNode || std::ranges::find(seen, node) != seen.end()) continue;
      seen.push_back(node);
      const Vec2 within = offset + Vec2(cornerOffset(corner));
      // A node counts for as much fluid as it stands for.
      const double area = grid_.massOf(node) / grid_.squaredSlownessOf(node) /
                          grid_.materials().conductanceOf(other) /
                          grid_.weightOfRow(other.cell.y + corner / 2).nodes;
      fitTo(monomialsAt(within), weightAt(within) * square(std::min(1.0, area)),
            std::array{Term{node, 1}});
    }
    if (other.piece == ElementId::whole) continue;
    for (const auto& [face, middle, length] : stretchesOf(mesh, mesh.pieces()[other.piece])) {
      const WallCondition& condition = mesh.walls().conditions()[mesh.walls().conditionOf(face)];
      const double weight = weightAt(offset + middle) * length;
      if (condition.isBorder) {
        const std::optional<ElementId> across = pieceAcross(mesh, other.cell, face);
        if (!condition.holdsValue() || !across) continue;
        fitTo(monomialsAt(offset + middle), weight,
              weightsFor(*across, std::array{WeightedPoint{middle, 1}}));
      } else if (grid_.patchAt(other.cell) == nullptr && isHomogeneous(condition)) {
        // Under a patch the field is no polynomial, and the condition would only bend the fit.
        fitTo(monomialsAt(offset + middle, slopeTested(mesh.walls(), face)), weight, {});
      }
    }
  }
  const auto factors = normal.ldlt();
  Fit fit;
  for (const auto& [node, load] : loads) {
    const Monomials coefficients = factors.solve(load);
    fit.nodes.push_back(node);
    fit.coefficients.insert(fit.coefficients.end(), coefficients.begin(), coefficients.end());
  }
  return fit;
}

const Interpolant::Fit& Interpolant::fitOf(ElementId element) {
  const std::int64_t key = keyOf(element);
  auto entry = fits_.find(key);
  if (entry == fits_.end()) entry = fits_.emplace(key, fitAround(element)).first;
  return entry->second;
}

std::vector<Term> Interpolant::weightsFor(ElementId element,
                                          std::span<const WeightedPoint> points) {
  if (isOpen(element.cell)) return openWeights(grid_.mesh(), element.cell, points);
  Monomials moments = Monomials::Zero();
  for (const WeightedPoint& point : points) moments += point.weight * monomialsAt(point.within);
  const Fit& fit = fitOf(element);
  std::vector<Term> terms;
  terms.reserve(fit.nodes.size());
  for (std::size_t i = 0; i < fit.nodes.size(); ++i)
    terms.push_back({fit.nodes[i], moments.dot(Monomials(&fit.coefficients[i * monomialCount]))});
  return terms;
}

}  // namespace farwave
