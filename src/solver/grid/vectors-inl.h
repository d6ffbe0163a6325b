// What the vector kernels share. Highway compiles this once for each instruction set.
#if defined(FARWAVE_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FARWAVE_VECTORS_INL_H
#undef FARWAVE_VECTORS_INL_H
#else
#define FARWAVE_VECTORS_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "solver/grid/grid.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, blockWidth>;
using Vector = hn::Vec<Floats>;

HWY_INLINE int laneCount() { return static_cast<int>(hn::Lanes(Floats())); }
HWY_INLINE Vector splat(double value) { return hn::Set(Floats(), static_cast<float>(value)); }

HWY_INLINE Vector columnsFrom(int x) { return hn::Add(hn::Iota(Floats(), 0), splat(x)); }

HWY_INLINE Vector rhoSquared(const Slice& slice, int x, int row) {
  const Vector column = columnsFrom(x);
  return hn::Mul(hn::MulAdd(column, column, splat(square(row))), splat(square(slice.xiStep)));
}

// Kept positive beyond infinity, where there are no obstacles and no sources.
HWY_INLINE Vector qAt(const Slice& slice, Vector rho2) {
  constexpr double least = 1e-3;
  return hn::Max(hn::Sub(splat(square(slice.tau)), rho2), splat(least * square(slice.tau)));
}

}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
