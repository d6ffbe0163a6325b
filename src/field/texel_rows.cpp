#include "field/texel_rows.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/texel_rows.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "solver/grid/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

using Texels = hn::Rebind<std::int16_t, Floats>;

void sharpenKernel(const Plane& values, Run blocks, float strength, float* sharpened) {
  const Floats d;
  const float* row = values[blocks.row];
  for (int x = blocks.begin; x < blocks.end; x += laneCount()) {
    const Vector beside = hn::Add(hn::LoadU(d, row + x - 1), hn::LoadU(d, row + x + 1));
    const Vector across =
        hn::Add(hn::Load(d, row + x - values.stride()), hn::Load(d, row + x + values.stride()));
    const Vector middle = hn::Mul(hn::Load(d, row + x), splat(1 + 4 * strength));
    hn::StoreU(hn::NegMulAdd(splat(strength), hn::Add(beside, across), middle), d, sharpened + x);
  }
}

// A run shorter than a vector is rare. Longer ones end with a vector that overlaps the one before.
float quantiseKernel(const float* values, Run run, std::int16_t* texels) {
  const Floats d;
  const int last = run.end - laneCount();
  if (last < run.begin) return 0;
  Vector peaks = hn::Zero(d);
  for (int x = run.begin; x < run.end; x += laneCount()) {
    peaks = hn::Max(peaks, hn::Abs(hn::LoadU(d, values + std::min(x, last))));
  }
  const float peak = hn::GetLane(hn::MaxOfLanes(d, peaks));
  constexpr float faintest = 1e-30F;
  if (!(peak > faintest)) return 0;
  const Vector scale = splat(std::numeric_limits<std::int16_t>::max() / peak);
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector scaled = hn::Mul(hn::LoadU(d, values + std::min(x, last)), scale);
    hn::StoreU(hn::DemoteTo(Texels(), hn::NearestInt(scaled)), Texels(),
               texels + std::min(x, last));
  }
  return peak;
}

void rescaleKernel(std::int16_t* texels, int count, float factor) {
  const hn::RebindToSigned<Floats> wide;
  int x = 0;
  for (; x + laneCount() <= count; x += laneCount()) {
    const Vector value =
        hn::ConvertTo(Floats(), hn::PromoteTo(wide, hn::LoadU(Texels(), texels + x)));
    hn::StoreU(hn::DemoteTo(Texels(), hn::NearestInt(hn::Mul(value, splat(factor)))), Texels(),
               texels + x);
  }
  for (; x < count; ++x) texels[x] = static_cast<std::int16_t>(std::lrint(texels[x] * factor));
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

HWY_EXPORT(sharpenKernel);
HWY_EXPORT(quantiseKernel);
HWY_EXPORT(rescaleKernel);

void sharpenRow(const Plane& values, Run blocks, float strength, float* sharpened) {
  HWY_DYNAMIC_DISPATCH(sharpenKernel)(values, blocks, strength, sharpened);
}

float quantiseRow(const float* values, Run run, std::int16_t* texels) {
  return HWY_DYNAMIC_DISPATCH(quantiseKernel)(values, run, texels);
}

void rescaleRow(std::int16_t* texels, int count, float factor) {
  HWY_DYNAMIC_DISPATCH(rescaleKernel)(texels, count, factor);
}

}  // namespace farwave
#endif
