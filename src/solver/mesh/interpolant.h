#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "solver/mesh/discretisation.h"

namespace farwave {

// A point of the fluid, in the coordinates of its cell.
struct MeshPoint {
  ElementId element;
  Vec2 within{0, 0};
};

struct WeightedPoint {
  Vec2 within{0, 0};
  double weight = 0;
};

// Gives the field between the nodes. In open water that is Lagrange's polynomial of six nodes by
// six. Near a wall or a jump in density it is a least-squares polynomial of the nodes on this side,
// which also knows the wall's condition, or the lighter side's value. A source is spread by the
// transpose, so that reciprocity holds. Use it from one thread at a time.
class Interpolant {
 public:
  explicit Interpolant(const Discretisation& grid) : grid_(grid) {}

  [[nodiscard]] const Discretisation& grid() const { return grid_; }
  // A point in a solid moves to its surface, if that is within the tolerance.
  [[nodiscard]] std::optional<MeshPoint> locate(Vec2 point, double tolerance) const;
  [[nodiscard]] bool isOpen(Cell cell) const;
  // The weights of the nodes in Σ weight·u(point), for points of one element. A node may repeat.
  std::vector<Term> weightsFor(ElementId element, std::span<const WeightedPoint> points);

 private:
  struct Fit {
    std::vector<int> nodes;
    std::vector<double> coefficients;  // of each monomial, for one node after another
  };

  [[nodiscard]] std::int64_t keyOf(ElementId element) const;
  [[nodiscard]] Fit fitAround(ElementId element);
  const Fit& fitOf(ElementId element);

  const Discretisation& grid_;
  std::unordered_map<std::int64_t, Fit> fits_;
};

}  // namespace farwave
