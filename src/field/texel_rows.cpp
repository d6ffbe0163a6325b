#include "field/texel_rows.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/texel_rows.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "math/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

void sharpenKernel(const Sharpening& row, int count, float* out) {
  const Floats d;
  const Vector own = splat(1 + 2 * (row.weights[0] + row.weights[1] + row.weights[2]));
  for (int x = 0; x < count; x += laneCount()) {
    const auto less = [&](int axis, const float* before, const float* after, Vector sum) HWY_ATTR {
      return hn::NegMulAdd(hn::Set(d, row.weights[axis]),
                           hn::Add(hn::LoadU(d, before + x), hn::LoadU(d, after + x)), sum);
    };
    const Vector along =
        less(0, row.middle - 1, row.middle + 1, hn::Mul(own, hn::LoadU(d, row.middle + x)));
    hn::StoreU(less(2, row.layers[0], row.layers[1], less(1, row.rows[0], row.rows[1], along)), d,
               out + x);
  }
}

float peakKernel(std::span<const float> values) {
  const Floats d;
  Vector peaks = hn::Zero(d);
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d))
    peaks = hn::Max(peaks, hn::Abs(hn::LoadU(d, &values[i])));
  float peak = hn::GetLane(hn::MaxOfLanes(d, peaks));
  for (; i < values.size(); ++i) peak = std::max(peak, std::abs(values[i]));
  return peak;
}

void quantiseKernel(std::span<const float> values, float factor, std::int16_t* texels) {
  const Floats d;
  const hn::Rebind<std::int16_t, Floats> shorts;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
    hn::StoreU(
        hn::DemoteTo(shorts, hn::NearestInt(hn::Mul(hn::LoadU(d, &values[i]), hn::Set(d, factor)))),
        shorts, texels + i);
  }
  for (; i < values.size(); ++i)
    texels[i] = static_cast<std::int16_t>(std::lrint(values[i] * factor));
}

void shiftKernel(std::span<std::int16_t> texels, int bits) {
  const int half = 1 << (bits - 1);
  for (std::int16_t& texel : texels) texel = static_cast<std::int16_t>((texel + half) >> bits);
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

void sharpenRow(const Sharpening& row, int count, float* out) {
  FARWAVE_DISPATCH(sharpenKernel)(row, count, out);
}

float peakOf(std::span<const float> values) { return FARWAVE_DISPATCH(peakKernel)(values); }

void quantise(std::span<const float> values, float factor, std::int16_t* texels) {
  FARWAVE_DISPATCH(quantiseKernel)(values, factor, texels);
}

void shiftDown(std::span<std::int16_t> texels, int bits) {
  FARWAVE_DISPATCH(shiftKernel)(texels, std::min(bits, 17));
}

}  // namespace farwave
#endif
