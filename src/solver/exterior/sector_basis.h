#pragma once

#include <mutex>

#include "math/aligned.h"
#include "solver/exterior/angular_basis.h"
#include "solver/exterior/sector_modes.h"

namespace farwave {

// The basis between infinite walls, with values at even directions in one sector after another.
class SectorBasis final : public AngularBasis {
 public:
  // Each sector's number of directions is a whole number of blocks.
  SectorBasis(Space space, SectorModes modes, const std::vector<int>& directionCounts);

  [[nodiscard]] int modeCount() const override { return static_cast<int>(orders_.size()); }
  [[nodiscard]] double besselOrderOf(int mode) const override { return orders_[mode]; }
  void evaluate(glm::dvec3 direction, std::span<float> row) const override;

  [[nodiscard]] int directionCount() const override { return static_cast<int>(bearings_.size()); }
  [[nodiscard]] glm::dvec3 directionOf(int index) const override;
  void modesFromValues(const float* values, int rows, float* modes) override;
  void valuesFromModes(const float* modes, int rows, float* values) const override;

 private:
  // A matrix for each sector.
  [[nodiscard]] std::vector<AlignedFloats> tables(bool forModes) const;

  Space space_;
  SectorModes modes_;
  std::vector<int> places_;  // of each of those in a row
  std::vector<double> orders_;
  std::vector<Bearing> bearings_;
  std::vector<Rows> directions_;  // of each sector
  std::vector<AlignedFloats> analysis_;
  mutable std::once_flag tabulated_;
  mutable std::vector<AlignedFloats> synthesis_;
};

}  // namespace farwave
