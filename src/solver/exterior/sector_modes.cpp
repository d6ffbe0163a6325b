#include "solver/exterior/sector_modes.h"

#include <cmath>
#include <complex>
#include <numbers>

#include "solver/exterior/harmonics.h"

namespace farwave {

using std::numbers::pi;

SectorModes::SectorModes(Space space, Sectors sectors, double orderLimit)
    : space_(space), sectors_(std::move(sectors)) {
  for (const Sector& sector : sectors_) {
    const double softness =
        ((sector.first == Boundary::Soft) + (sector.last == Boundary::Soft)) / 2.0;
    const int begin = static_cast<int>(orders_.size());
    for (int m = 0;; ++m) {
      const double order =
          space == Space::Plane ? (m + softness) * pi / sector.span : 2 * m + softness + 0.5;
      if (order >= orderLimit) break;
      orders_.push_back(order);
      norms_.push_back(space != Space::Plane ? pi / order
                       : order == 0          ? sector.span
                                             : sector.span / 2);
    }
    ranges_.push_back({begin, static_cast<int>(orders_.size())});
  }
}

std::vector<double> SectorModes::at(const std::optional<Bearing>& bearing) const {
  std::vector<double> values(orders_.size());
  if (!bearing || ranges_[bearing->sector].empty()) return values;
  const Sector& sector = sectors_[bearing->sector];
  const int begin = ranges_[bearing->sector].begin;
  const int end = ranges_[bearing->sector].end;
  const int soft = sector.first == Boundary::Soft ? 1 : 0;
  if (space_ == Space::Axisymmetric) {
    const Vec2 fromAxis{std::sin(bearing->angle), -std::cos(bearing->angle)};
    forEachHarmonic(space_, fromAxis, 2 * (end - begin), [&](int degree, Vec2 value) {
      if (degree % 2 == soft) values[begin + degree / 2] = value.x;
    });
    return values;
  }
  const std::complex<double> step = std::polar(1.0, pi / sector.span * bearing->angle);
  std::complex<double> turn = std::polar(1.0, orders_[begin] * bearing->angle);
  for (int mode = begin; mode < end; ++mode, turn *= step)
    values[mode] = soft != 0 ? turn.imag() : turn.real();
  return values;
}

// Beside a baffle, each direction is met on both sides of the axis.
double weightOfDirection(Space space, const Sector& sector, int index, int count) {
  if (space == Space::Plane) return sector.span / count;
  return pi * fejerWeight(std::abs((index + 0.5) / count - 0.5) * pi, count / 2);
}

}  // namespace farwave
