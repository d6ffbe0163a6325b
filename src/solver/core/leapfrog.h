#pragma once

#include <memory>

#include "solver/core/spatial_operator.h"

namespace farwave {

// Steps M·u_tt + K·u = 0. With L = M⁻¹K and s = 1/c²,
//   δt²u = −Δt²·(L + L·a·L + L·b·L·b·L)·u
//   a = (s − Δt²)/12      b² = (Δt⁴ − 1.25·s²)/360 + (s − Δt²)·s/72
// The polynomial cancels the dispersion in space and time to sixth order, but for a term in
// δx²δy²·L/180 whose mean over all directions gives the 1.25. It keeps the step symmetric, and
// reaches through no wall, because L does not.
class Leapfrog {
 public:
  explicit Leapfrog(std::unique_ptr<SpatialOperator> space)
      : space_(std::move(space)), p_(space_->scratchField()), q_(p_) {}

  [[nodiscard]] const SpatialOperator& space() const { return *space_; }
  [[nodiscard]] double timeStep() const { return space_->timeStep(); }
  [[nodiscard]] int nodeCount() const { return space_->nodeCount(); }
  [[nodiscard]] CoreFields restingFields() const {
    return {space_->zeroField(), space_->zeroField()};
  }

  // Covers the nodes within this distance of the grid's middle, and a few more.
  void step(CoreFields& fields, double radius);

  // The kick of one step with this load on the nodes. It goes through the polynomial as K·u does.
  [[nodiscard]] NodeValues responseTo(const NodeValues& load) const;
  [[nodiscard]] double coefficientA(int node) const { return space_->coefficientsAt(node).a; }

 private:
  std::unique_ptr<SpatialOperator> space_;
  NodeField p_;
  NodeField q_;
};

}  // namespace farwave
