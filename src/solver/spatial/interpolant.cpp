#include "solver/spatial/interpolant.h"

#include <Eigen/Cholesky>
#include <queue>
#include <unordered_map>

#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "scene/body_geometry.h"

namespace farwave::spatial {
namespace {

constexpr int highestPower = 4;
constexpr int termCount = 35;
using Terms = Eigen::Matrix<double, termCount, 1>;

// Whether all the taps are amid whole cells of one material.
bool isOpen(const Grid& grid, Vec3 place) {
  const Partition& partition = grid.partition();
  const Index cell = glm::floor(place);
  constexpr int width = tapCount - 1;
  for (int i = 0; i < width * width * width; ++i) {
    if (partition.isCut(cell + firstTap + Index(i % width, i / width % width, i / width / width)))
      return false;
  }
  // The outermost nodes may carry a damper.
  for (int i = 0; i < tapCount * tapCount * tapCount && !grid.dampers().empty(); ++i) {
    const WallNode* node = grid.wallNodeAt(
        cell + firstTap + Index(i % tapCount, i / tapCount % tapCount, i / tapCount / tapCount));
    if (node != nullptr && node->isDamped) return false;
  }
  return partition.isWet({cell});
}

// Of Taylor's series about the place, differentiated so many times along each axis.
Terms termsAt(Vec3 offset, Index derivative = Index(0)) {
  std::array<Vec3, highestPower + 1> powers{Vec3(1)};
  for (int n = 1; n <= highestPower; ++n) powers[n] = powers[n - 1] * offset / (1.0 * n);
  Terms terms;
  int next = 0;
  for (int degree = 0; degree <= highestPower; ++degree) {
    for (int x = 0; x <= degree; ++x) {
      for (int y = 0; x + y <= degree; ++y) {
        const Index left = Index(x, y, degree - x - y) - derivative;
        terms[next++] = left.x < 0 || left.y < 0 || left.z < 0
                            ? 0
                            : powers[left.x].x * powers[left.y].y * powers[left.z].z;
      }
    }
  }
  return terms;
}

// Fits a polynomial to the nodes that can be reached from a place, and to the conditions of the
// walls about it, by weighted least squares. Where they are too few, its higher terms stay small.
class Fit {
 public:
  Fit(const Grid& grid, Vec3 place, const Piece& home) : grid_(grid), place_(place) {
    const Partition& partition = grid.partition();
    material_ = mediumIndexAt(partition.scene(), grid.lattice().toUser(place)) + 1;
    for (int degree = 0, term = 0; degree <= highestPower; ++degree) {
      for (int i = 0; i < (degree + 1) * (degree + 2) / 2; ++i, ++term)
        normal_(term, term) = degree == 0 ? 0 : std::pow(usualWaveNumber, -2 * degree);
    }
    addNodes(home);
    for (int i = 0; i < 125; ++i)
      partition.forEachPieceOf(home.cell + Index(i % 5, i / 5 % 5, i / 25) - 2,
                               [&](const Piece& piece) {
                                 if (piece.index >= 0 && partition.isWet(piece)) addWall(piece);
                               });
  }

  [[nodiscard]] NodeValues weights(Index derivative = Index(0)) const {
    const Terms value =
        normal_.selfadjointView<Eigen::Lower>().ldlt().solve(termsAt(Vec3(0), derivative));
    NodeValues found;
    for (const auto& [node, terms] : rows_) found[node] = terms.dot(value);
    return found;
  }

 private:
  static constexpr double usualWaveNumber = 0.5;
  static constexpr double reach = 3.4;

  [[nodiscard]] Vec3 offsetOf(int node) const {
    const WallNode* own = grid_.wallNodeOf(node);
    return Vec3(own != nullptr ? own->place : grid_.lattice().placeOf(node)) - place_;
  }

  // Over the square of its error: the grid's own, and what the polynomial leaves out.
  static double trustIn(double error, Vec3 offset) {
    return 1 / (square(error) +
                square(std::pow(usualWaveNumber * glm::length(offset), highestPower + 1) / 120));
  }

  void add(const Terms& terms, double trust) {
    for (int column = 0; column < termCount; ++column)
      normal_.col(column).tail(termCount - column) +=
          trust * terms[column] * terms.tail(termCount - column);
  }

  // By Dijkstra's method along the links, so that no node is read through a wall.
  void addNodes(const Piece& home) {
    struct Reached {
      Vec3 offset;
      double distance = infinity;
    };
    std::unordered_map<int, Reached> reached(256);
    using Route = std::pair<double, int>;
    std::priority_queue<Route, std::vector<Route>, std::greater<>> waiting;
    const auto offer = [&](int node, Vec3 from, double before) {
      const auto [entry, isNew] = reached.try_emplace(node);
      Reached& own = entry->second;
      if (isNew) own.offset = offsetOf(node);
      const double distance = before + glm::distance(own.offset, from);
      if (distance < std::min(own.distance, double{reach}))
        waiting.emplace(own.distance = distance, node);
    };
    for (const int node : grid_.nodesOf(home)) {
      if (node >= 0) offer(node, Vec3(0), 0);
    }
    while (!waiting.empty()) {
      const Route nearest = waiting.top();
      waiting.pop();
      const Reached own = reached.at(nearest.second);
      if (nearest.first > own.distance) continue;
      addNode(nearest.second);
      // No link is shorter than a cell.
      if (own.distance + 1 < reach)
        grid_.forEachLink(nearest.second,
                          [&](int other, double) { offer(other, own.offset, own.distance); });
    }
  }

  // A node with less of the step's a·L than its medium holds u times the rest of it.
  void addNode(int node) {
    constexpr double errorInFluid = 1e-3;
    constexpr double errorBeyond = 0.1;
    const WallNode* own = grid_.wallNodeOf(node);
    const Vec3 offset = offsetOf(node);
    Terms terms = termsAt(offset);
    if (own != nullptr && own->isDamped) {
      const double lacking = grid_.coefficientsIn(own->squaredSlowness).a / own->squaredSlowness;
      for (int axis = 0; axis < 3; ++axis) terms -= lacking * termsAt(offset, 2 * stepAlong(axis));
    }
    const bool isAlike =
        (own == nullptr || own->isInFluid) &&
        grid_.partition().materialAt(Index(glm::round(place_ + offset))) == material_;
    const double trust = trustIn(isAlike ? errorInFluid : errorBeyond, offset);
    add(terms, trust);
    rows_[node] = trust * terms;
  }

  void addWall(const Piece& piece) {
    constexpr double errorOfWall = 2e-3;
    const std::optional<Contact>& face = grid_.elementOf(piece).face;
    if (!face ||
        std::ranges::none_of(grid_.nodesOf(piece), [&](int node) { return rows_.contains(node); }))
      return;
    const Obstacle& obstacle = grid_.partition().scene().obstacles[face->obstacle];
    const Vec3 offset = Vec3(piece.cell) + face->within - place_;
    if (obstacle.isDriven() || obstacle.boundary == Boundary::Impedance) return;
    Terms terms = termsAt(offset);
    if (obstacle.boundary == Boundary::Hard) {
      terms.setZero();
      for (int axis = 0; axis < 3; ++axis)
        terms += face->normal[axis] * termsAt(offset, stepAlong(axis));
    }
    add(terms, face->area * trustIn(errorOfWall,
                                    obstacle.boundary == Boundary::Hard ? 1.3 * offset : offset));
  }

  const Grid& grid_;
  Vec3 place_;
  int material_ = 0;
  Eigen::Matrix<double, termCount, termCount> normal_ =
      Eigen::Matrix<double, termCount, termCount>::Zero();
  std::map<int, Terms> rows_;
};

}  // namespace

NodeValues weightsAt(const Grid& grid, Vec3 place) {
  if (!isOpen(grid, place)) {
    const std::optional<Piece> home = grid.partition().homeOf(place);
    return home && grid.partition().isWet(*home) ? Fit(grid, place, *home).weights() : NodeValues{};
  }
  const Index cell = glm::floor(place);
  const Vec3 within = place - Vec3(cell);
  const std::array along{lagrangeWeights(within.x), lagrangeWeights(within.y),
                         lagrangeWeights(within.z)};
  NodeValues weights;
  for (int i = 0; i < tapCount * tapCount * tapCount; ++i) {
    const Index tap(i % tapCount, i / tapCount % tapCount, i / tapCount / tapCount);
    weights[grid.lattice().nodeAt(cell + firstTap + tap)] =
        along[0][tap.x] * along[1][tap.y] * along[2][tap.z];
  }
  return weights;
}

// In the open, by the difference of two places within one cell, which share their polynomial.
NodeValues slopeWeightsAt(const Grid& grid, Vec3 place, int axis) {
  constexpr double step = 1e-6;
  if (!isOpen(grid, place)) {
    const std::optional<Piece> home = grid.partition().homeOf(place);
    return home && grid.partition().isWet(*home) ? Fit(grid, place, *home).weights(stepAlong(axis))
                                                 : NodeValues{};
  }
  const double rise = place[axis] - std::floor(place[axis]) < 0.5 ? step : -step;
  NodeValues weights = weightsAt(grid, place + rise * Vec3(stepAlong(axis)));
  for (const auto& [node, weight] : weightsAt(grid, place))
    weights[node] = (weights[node] - weight) / rise;
  return weights;
}

Receiver::Receiver(const Grid& grid, Vec3 place) : side_(grid.lattice().frame.side) {
  if (isOpen(grid, place)) {
    taps_ = deepTapsAt(place + Vec3(grid.lattice().low), side_, side_ * side_);
  } else {
    weights_ = NodeWeights(weightsAt(grid, place));
  }
}

double Receiver::read(const NodeField& field) const {
  if (!taps_) return weights_.read(field);
  float value = 0;
  interpolateValues(std::span(&*taps_, 1), {field.data(), side_, side_ * side_}, &value);
  return value;
}

}  // namespace farwave::spatial
