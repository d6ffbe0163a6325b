#include "kelvin/interpolation.h"

#include "math/instruction_set.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kelvin/interpolation.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Taps = hn::CappedTag<float, TapPolynomials::paddedTaps>;

using Weights = std::array<float, TapPolynomials::paddedTaps>;

HWY_INLINE Weights weightsAt(double fraction) {
  static constexpr TapPolynomials taps = lagrangeTaps();
  const Taps d;
  const auto f = hn::Set(d, static_cast<float>(fraction));
  Weights weights{};
  for (std::size_t node = 0; node < tapCount; node += hn::Lanes(d)) {
    auto sum = hn::Zero(d);
    for (int power = tapCount - 1; power >= 0; --power) {
      sum = hn::MulAdd(sum, f, hn::LoadU(d, &taps.coefficient[power][node]));
    }
    hn::StoreU(sum, d, &weights[node]);
  }
  return weights;
}

float interpolationKernel(std::span<const Plane> planes, double fraction, Vec2 position) {
  const Taps d;
  const int x = floorToInt(position.x);
  const int y = floorToInt(position.y);
  const Weights across = weightsAt(position.x - x);
  const Weights down = weightsAt(position.y - y);
  const Weights onward = planes.size() > 1 ? weightsAt(fraction) : Weights{1};
  auto total = hn::Zero(d);
  for (std::size_t node = 0; node < tapCount; node += hn::Lanes(d)) {
    for (std::size_t level = 0; level < planes.size(); ++level) {
      auto columns = hn::Zero(d);
      for (int row = 0; row < tapCount; ++row) {
        const float* values = planes[level][y + firstTap + row] + x + firstTap + node;
        columns = hn::MulAdd(hn::Set(d, down[row]), hn::LoadU(d, values), columns);
      }
      const auto weights = hn::Mul(hn::Set(d, onward[level]), hn::LoadU(d, &across[node]));
      total = hn::MulAdd(columns, weights, total);
    }
  }
  return hn::GetLane(hn::SumOfLanes(d, total));
}

}  // namespace
}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave::kelvin {

float interpolate(const Plane& plane, Vec2 position) {
  return FARWAVE_DISPATCH(interpolationKernel)({&plane, 1}, 0, position);
}

float interpolate(std::span<const Plane, tapCount> levels, double fraction, Vec2 position) {
  return FARWAVE_DISPATCH(interpolationKernel)(levels, fraction, position);
}

}  // namespace farwave::kelvin
#endif
