#include "solver/boundary/profile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/boundary/profile.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "solver/grid/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// With z = d/width and the logistic function L(z), both profiles take away or add the bump
// L²(1 − L). Its size cancels the leading error of a rounded boundary, which grows as k³: in the
// continuum that takes 1.7 (soft) and 1.5 (hard), and the values here are fitted to exact
// solutions.
constexpr double softWidth = 0.424;
constexpr double softBump = 1.81;
constexpr double hardWidth = 0.37;
constexpr double hardBump = 1.38;
// On the grid a hard boundary acts as if it stood this many cells deeper than it does.
constexpr double hardShift = 0.007;

HWY_INLINE Vector bilinear(const Plane& plane, Vector x, Vector y) {
  const Floats d;
  const hn::RebindToSigned<Floats> di;
  const Vector edge = splat(plane.half() - 1);
  x = hn::Min(hn::Max(x, hn::Neg(edge)), edge);
  y = hn::Min(hn::Max(y, hn::Neg(edge)), edge);
  const Vector column = hn::Floor(x);
  const Vector row = hn::Floor(y);
  const auto stride = hn::Set(di, static_cast<std::int32_t>(plane.stride()));
  const auto index = hn::Add(hn::Mul(hn::ConvertTo(di, row), stride), hn::ConvertTo(di, column));
  const auto along = [&](const float* origin) HWY_ATTR {
    const Vector left = hn::GatherIndex(d, origin, index);
    const Vector right = hn::GatherIndex(d, origin + 1, index);
    return hn::MulAdd(hn::Sub(right, left), hn::Sub(x, column), left);
  };
  const Vector below = along(plane[0]);
  return hn::MulAdd(hn::Sub(along(plane[1]), below), hn::Sub(y, row), below);
}

float distancesKernel(const Lattice& distance, const Slice& slice, Run run, float* cells) {
  const Floats d;
  const Vector far = splat(farDistance);
  Vector least = far;
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector rho2 = rhoSquared(slice, x, run.row);
    const Vector q = qAt(slice, rho2);
    const Vector scale = hn::Div(splat(slice.xiStep / distance.spacing), q);
    const Vector physical =
        bilinear(distance.values, hn::Mul(columnsFrom(x), scale), hn::Mul(splat(run.row), scale));
    const Vector cell = hn::Mul(hn::Add(splat(square(slice.tau)), rho2), splat(slice.xiStep));
    const Vector measured = hn::Div(hn::Mul(physical, hn::Mul(q, q)), cell);
    // The lattice holds its largest value wherever no boundary is near.
    const auto known = hn::Lt(physical, hn::Set(d, distance.values[distance.values.half()][0]));
    const Vector clamped =
        hn::IfThenElse(known, hn::Min(hn::Max(measured, hn::Neg(far)), far), far);
    hn::StoreU(clamped, d, cells + x);
    least = hn::Min(least, clamped);
  }
  return hn::GetLane(hn::MinOfLanes(d, least));
}

// L(z) and 1 − L(z), each without cancellation.
struct Logistic {
  Vector tail;  // exp(−|z|)
  Vector value;
  Vector rest;
};

HWY_INLINE Logistic logistic(Vector z) {
  const Vector tail = hn::Exp(Floats(), hn::Neg(hn::Abs(z)));
  const Vector large = hn::Div(splat(1), hn::Add(splat(1), tail));
  const Vector small = hn::Mul(tail, large);
  const auto negative = hn::Lt(z, hn::Zero(Floats()));
  return {tail, hn::IfThenElse(negative, small, large), hn::IfThenElse(negative, large, small)};
}

HWY_INLINE Vector bump(const Logistic& l) { return hn::Mul(hn::Mul(l.value, l.value), l.rest); }

void softKernel(const float* cells, Run run, float* profile, float* slope) {
  const Floats d;
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector z = hn::Mul(hn::LoadU(d, cells + x), splat(1 / softWidth));
    const Logistic l = logistic(z);
    const Vector ramp = hn::Add(hn::Max(z, hn::Zero(d)), hn::Log1p(d, l.tail));
    const Vector dip = hn::Mul(splat(softBump), bump(l));
    hn::StoreU(hn::Mul(splat(softWidth), hn::Sub(ramp, dip)), d, profile + x);
    hn::StoreU(hn::NegMulAdd(dip, hn::NegMulAdd(splat(3), l.value, splat(2)), l.value), d,
               slope + x);
  }
}

void hardKernel(const float* cells, Run run, float* profile) {
  const Floats d;
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector distance = hn::LoadU(d, cells + x);
    // The bump adds fluid; moving the step outward by half its size takes as much away.
    const Logistic l = logistic(
        hn::MulSub(distance, splat(1 / hardWidth), splat(hardBump / 2 + hardShift / hardWidth)));
    const Vector root = hn::Sqrt(hn::MulAdd(splat(hardBump), bump(l), l.value));
    // Zero in the solid cells, or the potential would count on them, and u would drain into them.
    hn::StoreU(hn::IfThenElseZero(hn::Ge(distance, splat(-hardDepth)), root), d, profile + x);
  }
}

void weighKernel(const Slice& slice, Run run, float* values) {
  const Floats d;
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector root = hn::Sqrt(qAt(slice, rhoSquared(slice, x, run.row)));
    hn::StoreU(hn::Div(hn::LoadU(d, values + x), root), d, values + x);
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

HWY_EXPORT(distancesKernel);
HWY_EXPORT(softKernel);
HWY_EXPORT(hardKernel);
HWY_EXPORT(weighKernel);

float measureDistances(const Lattice& distance, const Slice& slice, Run run, float* cells) {
  return HWY_DYNAMIC_DISPATCH(distancesKernel)(distance, slice, run, cells);
}

void softProfile(const float* cells, Run run, float* profile, float* slope) {
  HWY_DYNAMIC_DISPATCH(softKernel)(cells, run, profile, slope);
}

void hardProfile(const float* cells, Run run, float* profile) {
  HWY_DYNAMIC_DISPATCH(hardKernel)(cells, run, profile);
}

void weighByChart(const Slice& slice, Run run, float* values) {
  HWY_DYNAMIC_DISPATCH(weighKernel)(slice, run, values);
}

}  // namespace farwave
#endif
