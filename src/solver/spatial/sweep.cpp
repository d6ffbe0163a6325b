#include "solver/spatial/sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/spatial/sweep.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "solver/core/pass-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// Of one row: u, and the two parts of −K = own + δy²·smoothed.
struct RowSums {
  Vector middle;
  Vector own;       // δx² + δz² + δx²δz²/6
  Vector smoothed;  // 1 + (δx² + δz²)/6
};

// In differences, so that a constant gives exactly nothing.
HWY_INLINE RowSums sumsOfRow(const float* in, std::ptrdiff_t below, std::ptrdiff_t above) {
  const Floats d;
  const auto beside = [&](const float* at)
                          HWY_ATTR { return hn::Add(hn::LoadU(d, at - 1), hn::LoadU(d, at + 1)); };
  const Vector minusTwo = splat(-2);
  const Vector sixth = splat(1.0 / 6);
  const Vector middle = hn::Load(d, in);
  const Vector outer = hn::Add(hn::Load(d, in + below), hn::Load(d, in + above));
  const Vector across = hn::MulAdd(minusTwo, middle, beside(in));
  const Vector bend = hn::Add(across, hn::MulAdd(minusTwo, middle, outer));
  const Vector both =
      hn::MulAdd(minusTwo, across,
                 hn::MulAdd(minusTwo, outer, hn::Add(beside(in + below), beside(in + above))));
  return {middle, hn::MulAdd(sixth, both, bend), hn::MulAdd(sixth, bend, middle)};
}

template <Pass pass, bool graded>
HWY_INLINE void sweepNineteenPoints(const spatial::Layer& layer, SweepFields fields,
                                    std::ptrdiff_t at, int rowCount, const float* coefficients) {
  const Floats d;
  const float* in = fields.inputOf(pass);
  // A strip is too many streams for the processor to foresee, so it asks for the strip below it.
  const std::ptrdiff_t ahead = spatial::stripRows * fields.stride;
  const std::ptrdiff_t below = layer.below.readBy(pass);
  const std::ptrdiff_t above = layer.above.readBy(pass);
  RowSums now = sumsOfRow(in + at, below, above);
  Vector rise = hn::Sub(now.smoothed, sumsOfRow(in + at - fields.stride, below, above).smoothed);
  constexpr int gainAt = pass == Pass::Third ? 2 : 0;
  Vector gain = hn::Set(d, coefficients[gainAt]);
  Vector aOverB = hn::Set(d, coefficients[1]);
  for (int row = 0; row < rowCount; ++row, at += fields.stride) {
    const RowSums next = sumsOfRow(in + at + fields.stride, below, above);
    hwy::Prefetch(in + at + above + ahead);
    if (pass == Pass::Third) hwy::Prefetch(fields.v + at + ahead);
    const Vector nextRise = hn::Sub(next.smoothed, now.smoothed);
    if constexpr (graded) {
      const float* own = coefficients + row * Strip::coefficientCount * blockWidth;
      for (int i = pass == Pass::Third ? 2 : 0; i <= static_cast<int>(pass); ++i)
        hwy::Prefetch(own + (2 * spatial::stripRows * Strip::coefficientCount + i) * blockWidth);
      gain = hn::Load(d, own + gainAt * blockWidth);
      aOverB = hn::Load(d, own + blockWidth);
    }
    finish<pass>(fields, at, hn::Sub(hn::Sub(rise, now.own), nextRise), now.middle, gain, aOverB);
    now = next;
    rise = nextRise;
  }
}

template <Pass pass>
HWY_INLINE void sweepCubeRows(const spatial::Layer& layer, SweepFields fields) {
  const hn::CappedTag<float, 4> d;
  const std::array<std::ptrdiff_t, 3> layers{layer.below.readBy(pass), 0, layer.above.readBy(pass)};
  for (const spatial::CubeRow& row : layer.rows) {
    constexpr int ahead = 16 * sizeof(row) / sizeof(float);
    for (int i = 0; i < std::ssize(row.weights) && pass == Pass::First; i += blockWidth)
      hwy::Prefetch(row.weights.data() + ahead + i);
    const float* own = fields.inputOf(pass) + row.node;
    const auto middle = hn::Set(d, *own);
    auto sum = hn::Zero(d);
    for (int lane = 0; lane < 4; lane += static_cast<int>(hn::Lanes(d))) {
      for (int dz = -1; dz <= 1; ++dz) {
        const auto pull = [&](int dy) HWY_ATTR {
          return hn::Mul(
              hn::Load(d, &row.weights[spatial::CubeRow::indexOf(-1, dy, dz) + lane]),
              hn::Sub(middle, hn::LoadU(d, own + layers[dz + 1] + dy * fields.stride - 1 + lane)));
        };
        sum = hn::Add(hn::Add(sum, pull(-1)), hn::Add(pull(0), pull(1)));
      }
    }
    fields.add(pass, row.node, row.b,
               hn::GetLane(hn::SumOfLanes(d, sum)) +
                   row.weights[spatial::CubeRow::indexOf(0, 0, 0)] * *own);
  }
}

template <Pass pass>
HWY_INLINE void sweepLinkedRows(const spatial::Layer& layer, SweepFields fields) {
  const float* in = fields.inputOf(pass);
  for (const spatial::LinkedRow& row : layer.linked) {
    const auto [node, scratch] = row.node;
    if (row.aOverB && pass == Pass::First) fields.p[scratch] = 0;
    if (row.aOverB && pass == Pass::Second)
      fields.q[scratch] = fields.u[node] + *row.aOverB * fields.p[scratch];
    if (row.aOverB && pass == Pass::Third) fields.u[node] += fields.v[node];
    const float own = in[row.node.readBy(pass)];
    float pull = row.grounding * own;
    for (int i = row.links.begin; i < row.links.end; ++i)
      pull += layer.links[i].second * (own - in[layer.links[i].first.readBy(pass)]);
    fields.add(pass, row.node.writtenBy(pass), row.b, pull);
  }
}

template <Pass pass>
void sweepWholeLayer(const spatial::Layer& layer, std::span<const Rows> reach,
                     const SweepFields& fields) {
  for (const Strip& strip : layer.strips) {
    const Rows rows = strip.rows.within(reach[strip.column / blockWidth]);
    if (rows.empty()) continue;
    const int skipped = (rows.begin - strip.rows.begin) * blockWidth * Strip::coefficientCount;
    const float* first = layer.coefficients.data() + strip.coefficients;
    for (int lane = 0; lane < blockWidth; lane += laneCount()) {
      const std::ptrdiff_t at = rows.begin * fields.stride + strip.column + lane;
      if (strip.graded) {
        sweepNineteenPoints<pass, true>(layer, fields, at, rows.end - rows.begin,
                                        first + skipped + lane);
      } else {
        sweepNineteenPoints<pass, false>(layer, fields, at, rows.end - rows.begin, first);
      }
    }
  }
  sweepCubeRows<pass>(layer, fields);
  sweepLinkedRows<pass>(layer, fields);
}

void layerKernel(Pass pass, const spatial::Layer& layer, std::span<const Rows> reach,
                 const SweepFields& fields) {
  if (pass == Pass::First) sweepWholeLayer<Pass::First>(layer, reach, fields);
  if (pass == Pass::Second) sweepWholeLayer<Pass::Second>(layer, reach, fields);
  if (pass == Pass::Third) sweepWholeLayer<Pass::Third>(layer, reach, fields);
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

void spatial::sweepLayer(Pass pass, const Layer& layer, std::span<const Rows> reach,
                         const SweepFields& fields) {
  FARWAVE_DISPATCH(layerKernel)(pass, layer, reach, fields);
}

}  // namespace farwave
#endif
