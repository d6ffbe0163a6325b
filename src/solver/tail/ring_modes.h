#pragma once

#include <optional>
#include <vector>

#include "solver/exterior/sector_modes.h"
#include "solver/tail/bessel.h"

namespace farwave {

// The first few functions of direction, through which whatever comes back from far away comes.
class RingModes {
 public:
  RingModes(Space space, const Sectors& sectors, int highestDegree);

  [[nodiscard]] int count() const { return static_cast<int>(orders_.size()); }
  // Of a mode's Bessel functions.
  [[nodiscard]] double orderOf(int mode) const { return orders_[mode]; }
  // The same less ½ in three dimensions: the power of r in a static field that grows.
  [[nodiscard]] double degreeOf(int mode) const { return orders_[mode] - besselOrder(space_, 0); }
  [[nodiscard]] int highestDegree() const { return highestDegree_; }

  [[nodiscard]] std::vector<double> at(Vec2 direction, double slack = surfaceSlack) const;
  // For a node, which may stand beyond the wall of its sector.
  [[nodiscard]] std::vector<double> at(Vec2 direction,
                                       const std::optional<Bearing>& bearing) const {
    return betweenWalls_ ? betweenWalls_->at(bearing) : at(direction);
  }
  [[nodiscard]] const MacdonaldFunctions& bessels() const { return bessels_; }
  [[nodiscard]] std::vector<ScaledBessel> besselsAt(std::complex<double> z) const {
    return bessels_.at(z);
  }
  // The factor of each mode's I_ν(sr) in the transform of a plane wave, with its image and its edge
  // wave (DLMF 10.35.2 and 10.60.9; Macdonald, 1902).
  [[nodiscard]] std::vector<double> ofPlaneWave(Vec2 heading) const;

 private:
  Space space_;
  int highestDegree_;
  std::optional<SectorModes> betweenWalls_;
  std::vector<double> orders_;
  std::vector<double> norms_;
  MacdonaldFunctions bessels_;
};

}  // namespace farwave
