#include "kelvin/stencil.h"

#include <algorithm>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kelvin/stencil.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "kelvin/nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {
namespace {

// Such weights add up to 2 exactly in float. A sum that was off by one bit would act as a mass.
constexpr double onRaster(double weight) {
  constexpr double steps = 1 << 24;
  return static_cast<double>(static_cast<std::int64_t>(weight * steps)) / steps;
}

using namespace coefficients;

// The weights of the nodes (±i, ±j) and (±j, ±i) in 2 + D.
constexpr double w30 = onRaster(p30);
constexpr double w21 = onRaster(p21);
constexpr double w11 = onRaster(p11 - 8 * w21);
constexpr double w20 = onRaster(p20 - 6 * w30 - 2 * w21);
constexpr double w10 = c2 - 4 * w20 - 9 * w30 - 2 * w11 - 10 * w21;
constexpr double w00 = 2 - 4 * (w10 + w20 + w30 + w11) - 8 * w21;

// Walks down a vector's width of columns. Each row is loaded once, and its shares of the seven rows
// that it touches are carried in registers.
void stepColumns(const Plane& now, const Plane& before, Plane& after, int x, Rows rows) {
  const Floats d;
  const Vector k00 = splat(w00);
  const Vector k10 = splat(w10);
  const Vector k20 = splat(w20);
  const Vector k30 = splat(w30);
  const Vector k11 = splat(w11);
  const Vector k21 = splat(w21);
  Vector above3 = hn::Zero(d);
  Vector above2 = hn::Zero(d);
  Vector above1 = hn::Zero(d);
  Vector here = hn::Zero(d);
  Vector below1 = hn::Zero(d);
  Vector below2 = hn::Zero(d);
  const auto takeRow = [&](const float* row) HWY_ATTR {
    const Vector v = hn::Load(d, row);
    const Vector pair1 = hn::Add(hn::LoadU(d, row - 1), hn::LoadU(d, row + 1));
    const Vector pair2 = hn::Add(hn::LoadU(d, row - 2), hn::LoadU(d, row + 2));
    const Vector pair3 = hn::Add(hn::LoadU(d, row - 3), hn::LoadU(d, row + 3));
    const Vector share1 = hn::MulAdd(k10, v, hn::MulAdd(k11, pair1, hn::Mul(k21, pair2)));
    const Vector share2 = hn::MulAdd(k20, v, hn::Mul(k21, pair1));
    const Vector complete = hn::MulAdd(k30, v, above3);
    above3 = hn::Add(above2, share2);
    above2 = hn::Add(above1, share1);
    above1 = hn::MulAdd(
        k00, v, hn::MulAdd(k10, pair1, hn::MulAdd(k20, pair2, hn::MulAdd(k30, pair3, here))));
    here = hn::Add(below1, share1);
    below1 = hn::Add(below2, share2);
    below2 = hn::Mul(k30, v);
    return complete;
  };

  const std::ptrdiff_t stride = now.stride();
  const float* middle = now[rows.begin] + x;
  const float* past = before[rows.begin] + x;
  float* future = after[rows.begin] + x;
  for (int row = -stencilReach; row < stencilReach; ++row) takeRow(middle + row * stride);
  for (std::ptrdiff_t at = 0; at < (rows.end - rows.begin) * stride; at += stride) {
    const Vector sum = takeRow(middle + at + stencilReach * stride);
    hn::Store(hn::Sub(sum, hn::Load(d, past + at)), d, future + at);
  }
}

void leapfrogKernel(const Plane& now, const Plane& before, Plane& after, const Patch& patch) {
  if (patch.rows.empty()) return;
  for (int x = patch.begin; x < patch.end; x += laneCount()) {
    stepColumns(now, before, after, x, patch.rows);
  }
}

}  // namespace
}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave::kelvin {

void leapfrog(const Plane& now, const Plane& before, Plane& after, const Patch& patch) {
  FARWAVE_DISPATCH(leapfrogKernel)(now, before, after, patch);
}

void leapfrogInDisc(const Plane& now, const Plane& before, Plane& after, double radius, Rows rows) {
  const Run blocks = Run::blocksAround(0, floorToInt(radius));
  for (int x = blocks.begin; x < blocks.end; x += blockWidth) {
    const int nearest = x < 0 ? x + blockWidth - 1 : x;
    const int height = floorToInt(std::sqrt(std::max(0.0, square(radius) - square(nearest))));
    leapfrog(now, before, after, {rows.within(Rows::around(height)), x, x + blockWidth});
  }
}

}  // namespace farwave::kelvin
#endif
