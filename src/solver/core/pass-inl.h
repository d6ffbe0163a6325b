// What the sweeps share. Highway compiles this once for each instruction set.
#if defined(FARWAVE_PASS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FARWAVE_PASS_INL_H
#undef FARWAVE_PASS_INL_H
#else
#define FARWAVE_PASS_INL_H
#endif

#include "math/vectors-inl.h"
#include "solver/core/sweep.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {

// `pull` is −∇² of the pass's input, and `middle` that input itself.
template <Pass pass>
HWY_INLINE void finish(const SweepFields& fields, std::ptrdiff_t at, Vector pull, Vector middle,
                       Vector gain, Vector aOverB) {
  const Floats d;
  if constexpr (pass == Pass::First) {
    hn::Store(hn::Mul(gain, pull), d, fields.p + at);
  } else if constexpr (pass == Pass::Second) {
    hn::Store(hn::MulAdd(gain, pull, hn::MulAdd(aOverB, middle, hn::Load(d, fields.u + at))), d,
              fields.q + at);
  } else {
    const Vector v = hn::NegMulAdd(gain, pull, hn::Load(d, fields.v + at));
    hn::Store(v, d, fields.v + at);
    hn::Store(hn::Add(hn::Load(d, fields.u + at), v), d, fields.u + at);
  }
}

}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
