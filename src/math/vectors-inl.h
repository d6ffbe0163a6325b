// What the vector kernels share. Highway compiles this once for each instruction set.
#if defined(FARWAVE_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FARWAVE_VECTORS_INL_H
#undef FARWAVE_VECTORS_INL_H
#else
#define FARWAVE_VECTORS_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "math/instruction_set.h"
#include "math/plane.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, blockWidth>;
using Vector = hn::Vec<Floats>;

HWY_INLINE int laneCount() { return static_cast<int>(hn::Lanes(Floats())); }
HWY_INLINE Vector splat(double value) { return hn::Set(Floats(), static_cast<float>(value)); }

HWY_INLINE Vector columnsFrom(int x) { return hn::Add(hn::Iota(Floats(), 0), splat(x)); }

}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
