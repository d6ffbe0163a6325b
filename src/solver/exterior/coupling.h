#pragma once

#include <vector>

#include "solver/core/node_field.h"
#include "solver/core/node_weights.h"
#include "solver/exterior/exterior.h"
#include "solver/exterior/kernels.h"
#include "solver/exterior/rim.h"
#include "solver/mesh/interpolant.h"
#include "solver/problem/core_layout.h"

// The two ways between the core and the exterior.
namespace farwave {

// Copies the core on the ring.
class Extraction {
 public:
  Extraction(const CoreLayout& layout, Interpolant& interpolant);

  [[nodiscard]] std::shared_ptr<const AngularBasis> basis() const { return basis_; }
  void clear() { values_.clear(); }
  // Returns the new values, which may still be changed.
  std::span<float> sample(const NodeField& u);
  // From the grid's middle.
  [[nodiscard]] std::span<const Vec2> places() const { return places_; }
  [[nodiscard]] std::span<const Bearing> bearings() const { return bearings_; }
  // The modes of the samples since it was cleared, a row for each.
  std::span<const float> modes();

 private:
  std::shared_ptr<AngularBasis> basis_;
  int side_;
  std::vector<Vec2> places_;
  std::vector<Bearing> bearings_;
  std::vector<Taps> points_;
  std::vector<std::pair<int, NodeWeights>> byWalls_;  // of the points whose taps would cross one
  AlignedFloats values_;
  AlignedFloats modes_;
};

// Fills the core from the matching radius to the rim, by way of a table in r and θ.
class CoreRefill {
 public:
  CoreRefill(const CoreLayout& layout, const Exterior& exterior, std::unique_ptr<Rim> rim);

  // How many samples back it looks.
  [[nodiscard]] int depth() const { return rings_.first + rings_.count + tapCount; }
  // At the time of the latest sample.
  void fill(const ExteriorHistory& history, CoreFields& fields);

 private:
  void tabulate(const ExteriorHistory& history, Rows rings);

  CoreLayout layout_;
  const Exterior& exterior_;
  RimRings rings_;
  std::unique_ptr<AngularBasis> basis_;
  std::unique_ptr<Rim> rim_;
  std::vector<std::vector<float>> bases_;
  AlignedFloats modes_;
  AlignedFloats values_;
};

}  // namespace farwave
