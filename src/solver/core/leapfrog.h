#pragma once

#include <vector>

#include "solver/core/band.h"
#include "solver/core/node_field.h"
#include "solver/core/wavefront.h"

namespace farwave {

// The eigenvalues of M⁻¹K may reach this over Δt². Open water at Δt = ½ has two thirds of it.
inline constexpr double stiffestTimesStepSquared = 2;

// Steps M·u_tt + K·u = 0. With L = M⁻¹K and s = 1/c²,
//   δt²u = −Δt²·(L + L·a·L + L·b·L·b·L)·u
//   a = (s − Δt²)/12      b² = (Δt⁴ − 1.25·s²)/360 + (s − Δt²)·s/72
// The polynomial cancels the dispersion in space and time to sixth order, but for a term in
// δx²δy²·L/180 whose mean over all directions gives the 1.25. It keeps the step symmetric, and
// reaches through no wall, because L does not.
class Leapfrog {
 public:
  Leapfrog(const Discretisation& grid, double timeStep);

  [[nodiscard]] double timeStep() const { return timeStep_; }
  [[nodiscard]] int nodeCount() const { return grid_.nodeCount(); }
  [[nodiscard]] CoreFields restingFields() const;

  // Covers the nodes within this distance of the grid's middle, and a few more.
  void step(CoreFields& fields, double radius);

  // The kick of one step with this load on the nodes. It goes through the polynomial as K·u does.
  [[nodiscard]] NodeValues responseTo(const NodeValues& load) const;
  [[nodiscard]] double coefficientA(int node) const { return coefficientsAt(node).a; }

 private:
  void layOutBands();
  [[nodiscard]] StepCoefficients coefficientsAt(int node) const {
    return stepCoefficients(grid_, node, timeStep_);
  }

  const Discretisation& grid_;
  double timeStep_;
  int side_;
  std::vector<Band> bands_;
  std::vector<Round> rounds_;
  std::vector<std::array<float, 2>> spins_;
  NodeField p_;
  NodeField q_;
  std::vector<Rows> reach_;
};

}  // namespace farwave
