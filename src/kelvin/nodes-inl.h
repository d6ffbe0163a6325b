// What this folder's vector kernels share. Highway compiles it once for each instruction set.
#if defined(FARWAVE_KELVIN_NODES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FARWAVE_KELVIN_NODES_INL_H
#undef FARWAVE_KELVIN_NODES_INL_H
#else
#define FARWAVE_KELVIN_NODES_INL_H
#endif

#include <hwy/highway.h>

#include "kelvin/bounded_problem.h"
#include "math/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using farwave::HWY_NAMESPACE::Floats;
using farwave::HWY_NAMESPACE::laneCount;
using farwave::HWY_NAMESPACE::splat;
using Vector = hn::Vec<Floats>;

HWY_INLINE Vector clamped(Vector v, double low, double high) {
  return hn::Min(hn::Max(v, splat(low)), splat(high));
}

// The physical events at some nodes of a row: x = ξ/q.
struct NodeEvents {
  Vector x;
  Vector y;
  Vector inverseQ;
  Vector rhoSquared;  // |ξ|²
};

HWY_INLINE NodeEvents eventsAt(const ChartGrid& grid, int level, int column, int row) {
  const double tauSquared = square(grid.tau(level));
  const Vector xiX = hn::Mul(hn::Add(hn::Iota(Floats(), 0), splat(column)), splat(grid.xiStep));
  const Vector xiY = splat(row * grid.xiStep);
  const Vector rhoSquared = hn::MulAdd(xiX, xiX, hn::Mul(xiY, xiY));
  // Nodes at infinity and beyond it are given any place that is far from the scene.
  const Vector q = hn::Max(hn::Sub(splat(tauSquared), rhoSquared), splat(tauSquared / 16));
  const Vector inverseQ = hn::Div(splat(1), q);
  return {hn::Mul(xiX, inverseQ), hn::Mul(xiY, inverseQ), inverseQ, rhoSquared};
}

}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
