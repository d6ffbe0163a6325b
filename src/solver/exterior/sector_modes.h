#pragma once

#include <span>
#include <vector>

#include "math/plane.h"
#include "math/space.h"
#include "scene/sectors.h"

namespace farwave {

// The eigenfunctions of direction between infinite walls. In a sector of angle α they are cos νθ or
// sin νθ with ν = mπ/α, in half steps where its two walls differ. Beside a baffle they are the even
// or the odd Legendre polynomials.
class SectorModes {
 public:
  // Those whose Bessel functions are of an order below the limit, one sector after another.
  SectorModes(Space space, Sectors sectors, double orderLimit);

  [[nodiscard]] const Sectors& sectors() const { return sectors_; }
  [[nodiscard]] const std::vector<double>& orders() const { return orders_; }
  // The integral of each one's square over angle, or about an axis over solid angle.
  [[nodiscard]] const std::vector<double>& norms() const { return norms_; }
  [[nodiscard]] Rows modesOf(int sector) const { return ranges_[sector]; }

  // One value for each mode. Those of the other sectors are 0, as all are in a solid.
  [[nodiscard]] std::vector<double> at(const std::optional<Bearing>& bearing) const;

 private:
  Space space_;
  Sectors sectors_;
  std::vector<double> orders_;
  std::vector<double> norms_;
  std::vector<Rows> ranges_;
};

// The weight in such an integral of one of so many even directions, which start half a step from
// the sector's first edge. About an axis their number is even.
double weightOfDirection(Space space, const Sector& sector, int index, int count);

}  // namespace farwave
