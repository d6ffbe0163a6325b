#include "solver/mesh/reader.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "solver/grid/arithmetic.h"
#include "solver/grid/lagrange.h"
#include "solver/mesh/surroundings.h"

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

}  // namespace

std::optional<MeshPoint> Reader::locate(Vec2 point, double tolerance) const {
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

bool Reader::isOpen(Cell cell) const {
  bool open = true;
  // Regular nodes have whole cells around them, so these vouch for all six by six.
  CellBox{cell + firstTap + 1, cell + lastTap}.forEach(
      [&](Cell node) { open = open && grid_.conductanceOf(grid_.mesh().nodeAt(node)) > 0; });
  return open;
}

bool Reader::misreads(Vec2 point) {
  if (grid_.isBySharpPoint(point)) return true;
  const Materials& materials = grid_.materials();
  if (!materials.hasDensities() || isOpen(Cell(point))) return false;
  const std::optional<MeshPoint> found = locate(point, 1);
  if (!found) return false;
  const Mesh& mesh = grid_.mesh();
  const ElementId home = homeOf(mesh, materials, found->element, found->within);
  const Cell node = glm::round(point);
  const auto [entry, isNew] = spoiled_.try_emplace({keyOf(home), mesh.nodeAt(node)});
  if (isNew) {
    entry->second =
        spoilsFit(mesh, materials, elementsAround(mesh, materials, home, cellReach), node);
  }
  return entry->second;
}

std::int64_t Reader::keyOf(ElementId element) const {
  return element.piece == ElementId::whole ? grid_.mesh().nodeAt(element.cell) : -1 - element.piece;
}

Reader::Fit Reader::fitAround(ElementId element) const {
  const Mesh& mesh = grid_.mesh();
  Eigen::Matrix<double, monomialCount, monomialCount> normal = priorWeights().asDiagonal();
  Fit fit;
  std::vector<Monomials> weighted;
  for (const ElementId other : elementsAround(mesh, grid_.materials(), element, cellReach)) {
    const Vec2 offset = other.cell - element.cell;
    for (int corner = 0; corner < 4; ++corner) {
      const int node = mesh.nodesOf(other)[corner];
      if (node == noNode || std::ranges::find(fit.nodes, node) != fit.nodes.end()) continue;
      const Vec2 within = offset + Vec2(cornerOffset(corner));
      // A node counts for as much fluid as it stands for.
      const double area = grid_.massOf(node) / grid_.slownessOf(node) /
                          grid_.materials().conductanceOf(other) /
                          grid_.spinOfRow(other.cell.y + corner / 2).nodes;
      const double weight = weightAt(within) * square(std::min(1.0, area));
      const Monomials values = monomialsAt(within);
      fit.nodes.push_back(node);
      weighted.emplace_back(weight * values);
      normal.noalias() += weighted.back() * values.transpose();
    }
    if (other.piece == ElementId::whole) continue;
    forEachEdge(mesh.pieces()[other.piece].region, [&](const Vertex& from, const Vertex& to) {
      if (!from.startsFace()) return;
      const WallCondition& condition =
          mesh.walls().conditions()[mesh.walls().conditionOf(from.face)];
      if (!condition.value.empty() || condition.kind == Boundary::Impedance || condition.isBorder)
        return;
      // The field is no polynomial at a corner, and the condition there would only bend the fit.
      if (grid_.patchAt(other.cell) != nullptr) return;
      const Vec2 middle = offset + (from.at + to.at) / 2.0;
      const Monomials values = condition.kind == Boundary::Soft
                                   ? monomialsAt(middle)
                                   : monomialsAt(middle, mesh.walls().normalOf(from.face));
      normal.noalias() +=
          weightAt(middle) * glm::distance(from.at, to.at) * values * values.transpose();
    });
  }
  const auto factors = normal.ldlt();
  for (const Monomials& values : weighted) {
    const Monomials coefficients = factors.solve(values);
    fit.coefficients.insert(fit.coefficients.end(), coefficients.begin(), coefficients.end());
  }
  return fit;
}

const Reader::Fit& Reader::fitOf(ElementId element) {
  const std::int64_t key = keyOf(element);
  auto entry = fits_.find(key);
  if (entry == fits_.end()) entry = fits_.emplace(key, fitAround(element)).first;
  return entry->second;
}

std::vector<Term> Reader::weightsFor(ElementId element, std::span<const WeightedPoint> points) {
  if (isOpen(element.cell)) return openWeights(grid_.mesh(), element.cell, points);
  using Share = std::pair<ElementId, Monomials>;
  std::vector<Share> shares;
  for (const WeightedPoint& point : points) {
    const ElementId home = homeOf(grid_.mesh(), grid_.materials(), element, point.within);
    auto share = std::ranges::find(shares, home, &Share::first);
    if (share == shares.end()) share = shares.emplace(share, home, Monomials::Zero());
    share->second += point.weight * monomialsAt(point.within + Vec2(element.cell - home.cell));
  }
  std::vector<Term> terms;
  for (const auto& [home, moments] : shares) {
    const Fit& fit = fitOf(home);
    for (std::size_t i = 0; i < fit.nodes.size(); ++i)
      terms.push_back({fit.nodes[i], moments.dot(Monomials(&fit.coefficients[i * monomialCount]))});
  }
  return terms;
}

}  // namespace farwave
