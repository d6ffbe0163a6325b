#include "solver/mesh/projected_element.h"

#include <Eigen/Core>
#include <algorithm>
#include <glm/geometric.hpp>
#include <map>

#include "solver/mesh/axial_weight.h"

namespace farwave {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// In cells. A thinner piece counts as this thick, so that float can still sum its links.
constexpr double leastThickness = 3e-4;
// The stiffness over the mass of a whole cell's mode xy, which the penalty gives every such mode.
constexpr double hourglassRate = 16.0 / 3;

// An edge of the piece, with u at its start, its middle and its end, as weights of the unknowns.
struct KnownEdge {
  Vertex from;
  Vertex to;
  std::array<VectorXd, 3> values = {};

  // Simpson's rule is exact for a bilinear field.
  [[nodiscard]] VectorXd mean() const { return (values[0] + 4 * values[1] + values[2]) / 6; }
  [[nodiscard]] Vec2 at(int point) const { return from.at + (to.at - from.at) * (point / 2.0); }
  [[nodiscard]] double length() const { return glm::distance(from.at, to.at); }
};

class PieceProjection {
 public:
  PieceProjection(const Mesh& mesh, ElementId id)
      : mesh_(mesh),
        id_(id),
        piece_(mesh.pieces()[id.piece]),
        moments_(Moments::of(piece_.region)),
        axialWeight_(AxialWeight::of(mesh, id.cell, moments_.centroid())) {
    numberUnknowns();
    for (const Ring& ring : piece_.region) addEdges(ring);
    findGradient();
  }

  [[nodiscard]] Element element() const {
    Element element{piece_.nodes};
    MatrixXd matrix = flowEnergy();
    if (piece_.held) {
      matrix += axialWeight_.links * unevenEnergy();
      lumpMassOnEdges(element);
    } else {
      matrix += axialWeight_.links * mismatchEnergy();
      element.mass = axialWeight_.corners * moments_.lumped();
    }
    for (int a = 0; a < size(); ++a) {
      for (int b = 0; b < a; ++b) {
        if (matrix(a, b) == 0) continue;
        const auto [low, high] = std::minmax(ids_[a], ids_[b]);
        if (isTerminal(low) == isTerminal(high)) {
          element.links.push_back({low, high, -matrix(a, b)});
        } else {
          element.dirichletLinks.push_back(tieOf(high, conditionOf(low), -matrix(a, b)));
        }
      }
    }
    return element;
  }

 private:
  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] bool holds(const Vertex& from) const {
    return from.startsFace() && mesh_.walls().holdsValue(from.face);
  }

  void numberUnknowns() {
    std::ranges::copy_if(piece_.nodes, std::back_inserter(ids_),
                         [](int node) { return node != noNode; });
    forEachEdge(piece_.region, [&](const Vertex& from, const Vertex& to) {
      if (!holds(from)) return;
      auto& values = held_[from.face];
      for (int point = 0; point < 3; ++point) {
        values[point] = heldValueAt(mesh_, id_.cell, from.face, KnownEdge{from, to}.at(point));
        for (const Term& term : values[point]) {
          if (std::ranges::count(ids_, term.id) == 0) ids_.push_back(term.id);
        }
      }
    });
  }

  [[nodiscard]] VectorXd formOf(const std::vector<Term>& terms) const {
    VectorXd form = VectorXd::Zero(size());
    for (const Term& term : terms)
      form[std::ranges::find(ids_, term.id) - ids_.begin()] += term.weight;
    return form;
  }

  // Weights of the piece's own nodes.
  [[nodiscard]] VectorXd formOf(Vec4 weights) const {
    std::vector<Term> terms;
    for (int corner = 0; corner < 4; ++corner) {
      if (piece_.nodes[corner] != noNode) terms.push_back({piece_.nodes[corner], weights[corner]});
    }
    return formOf(terms);
  }

  // Along a side of the cell u is linear between its two ends, as the neighbour also has it.
  void addEdges(const Ring& ring) {
    const std::size_t count = ring.size();
    for (std::size_t i = 0; i < count; ++i) {
      const Vertex& before = ring[(i + count - 1) % count];
      KnownEdge edge{ring[i], ring[(i + 1) % count]};
      for (int point = 0; point < 3; ++point) {
        edge.values[point] = holds(edge.from) ? formOf(held_.at(edge.from.face)[point])
                                              : formOf(bilinearAt(edge.at(point)));
      }
      if (!edge.from.startsFace()) {
        if (holds(before)) edge.values[0] = formOf(held_.at(before.face)[2]);
        if (holds(edge.to)) edge.values[2] = formOf(held_.at(edge.to.face)[0]);
        edge.values[1] = (edge.values[0] + edge.values[2]) / 2;
      }
      edges_.push_back(std::move(edge));
    }
  }

  // By the divergence theorem.
  void findGradient() {
    gradient_ = MatrixXd::Zero(size(), 2);
    double heldLength = 0;
    double perimeter = 0;
    for (const KnownEdge& edge : edges_) {
      const Vec2 along = edge.to.at - edge.from.at;
      gradient_ += edge.mean() * Eigen::RowVector2d(along.y, -along.x);
      perimeter += edge.length();
      if (holds(edge.from)) heldLength += edge.length();
    }
    area_ = std::max(moments_.area, leastThickness * std::max(heldLength, perimeter / 2));
    gradient_ /= area_;
  }

  [[nodiscard]] MatrixXd flowEnergy() const {
    double excess = 0;
    for (const KnownEdge& edge : edges_) {
      if (edge.from.startsFace()) excess += excessOnEdge(mesh_, id_.cell, edge.from, edge.to);
    }
    const double area = area_ - std::clamp(excess, -area_ / 2, area_ / 2);
    // Along an axis, the piece is as stiff as it is heavy.
    const Eigen::Vector2d weights(glm::dot(axialWeight_.corners, bilinearAt(moments_.centroid())),
                                  axialWeight_.links);
    return gradient_ * (area * weights).asDiagonal() * gradient_.transpose();
  }

  // The triangle from the centroid. Shared between the ends of each edge, these areas have the
  // piece's own centroid.
  [[nodiscard]] double areaUnder(const KnownEdge& edge) const {
    return turn(moments_.centroid(), edge.from.at, edge.to.at) / 2;
  }

  // Of u less its linear part, at the ends of the edges.
  [[nodiscard]] MatrixXd unevenEnergy() const {
    MatrixXd misses(size(), 2 * edges_.size());
    VectorXd weights(misses.cols());
    for (int i = 0; i < misses.cols(); ++i) {
      const KnownEdge& edge = edges_[i / 2];
      const Vec2 offset = edge.at(i % 2 * 2) - moments_.centroid();
      misses.col(i) = edge.values[i % 2 * 2] - gradient_ * Eigen::Vector2d(offset.x, offset.y);
      weights[i] = std::abs(areaUnder(edge)) + 1e-300;
    }
    weights /= weights.sum();
    misses.colwise() -= (misses * weights).eval();
    return misses * (hourglassRate * moments_.area * weights).asDiagonal() * misses.transpose();
  }

  // A piece with a free face has a bilinear field of its own, which must agree with the mean
  // gradient and with the held values.
  [[nodiscard]] MatrixXd mismatchEnergy() const {
    MatrixXd slopes(size(), 2);
    slopes << formOf(bilinearSlopeAt(moments_.centroid(), {1, 0})),
        formOf(bilinearSlopeAt(moments_.centroid(), {0, 1}));
    const MatrixXd miss = slopes - gradient_;
    const VectorXd hourglass = formOf(Vec4{1, -1, -1, 1});
    MatrixXd matrix =
        moments_.area * (miss * miss.transpose() / 2 + hourglass * hourglass.transpose() / 3);
    for (const KnownEdge& edge : edges_) {
      for (int point = 0; point < 3 && holds(edge.from); ++point) {
        const VectorXd jump = edge.values[point] - formOf(bilinearAt(edge.at(point)));
        matrix += (point == 1 ? 4 : 1) * edge.length() / 6 * jump * jump.transpose();
      }
    }
    return matrix;
  }

  void lumpMassOnEdges(Element& element) const {
    VectorXd mass = VectorXd::Zero(size());
    for (const KnownEdge& edge : edges_)
      mass += areaUnder(edge) / 2 * (edge.values[0] + edge.values[2]);
    for (int i = 0; i < size(); ++i) {
      if (isTerminal(ids_[i])) continue;
      const Cell offset = mesh_.placeOf(ids_[i]) - id_.cell;
      const int corner = offset.x + 2 * offset.y;
      const double share = std::max(mass[i], 0.0) * axialWeight_.corners[corner];
      if (piece_.nodes[corner] == ids_[i]) {
        element.mass[corner] = share;
      } else {
        element.massAcross.push_back({ids_[i], share});
      }
    }
  }

  // It stands at the middle of the piece's walls of that condition, and shares their width with
  // the Dirichlet links of the other nodes.
  [[nodiscard]] DirichletLink tieOf(int node, int condition, double weight) const {
    Vec2 sum{0, 0};
    double length = 1e-300;
    for (const KnownEdge& edge : edges_) {
      if (!holds(edge.from) || mesh_.walls().conditionOf(edge.from.face) != condition) continue;
      sum += edge.length() * edge.at(1);
      length += edge.length();
    }
    const auto nodes = static_cast<double>(size() - std::ranges::count_if(ids_, isTerminal));
    return {node,
            condition,
            weight,
            mesh_.gridFromMesh(Vec2(id_.cell) + sum / length),
            length * glm::dot(axialWeight_.corners, bilinearAt(sum / length)) / nodes,
            id_.cell,
            0,
            id_.piece};
  }

  const Mesh& mesh_;
  ElementId id_;
  const Piece& piece_;
  Moments moments_;
  AxialWeight axialWeight_;
  std::vector<int> ids_;                                  // the unknowns: nodes and terminals
  std::map<int, std::array<std::vector<Term>, 3>> held_;  // by face
  std::vector<KnownEdge> edges_;
  MatrixXd gradient_;  // a column for x and one for y
  double area_ = 0;
};

}  // namespace

Element projectedElement(const Mesh& mesh, ElementId id) {
  return PieceProjection(mesh, id).element();
}

}  // namespace farwave
