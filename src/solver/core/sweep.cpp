#include "solver/core/sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/core/sweep.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "solver/core/pass-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// Walking down a column, each row is loaded once. This is what one vector carries to the next row.
struct Walker {
  Vector middle;
  Vector bend;
  Vector smoothed;
  Vector rise;
};

// −K = δx² + δy²·(1 + δx²/6), in differences, so that a constant gives exactly nothing.
HWY_INLINE Walker walkerAt(const float* in, Vector smoothedAbove) {
  const Floats d;
  const Vector middle = hn::Load(d, in);
  const Vector bend =
      hn::MulAdd(splat(-2), middle, hn::Add(hn::LoadU(d, in - 1), hn::LoadU(d, in + 1)));
  const Vector smoothed = hn::MulAdd(splat(1.0 / 6), bend, middle);
  return {middle, bend, smoothed, hn::Sub(smoothed, smoothedAbove)};
}

HWY_INLINE Walker firstWalkerAt(const float* in, std::ptrdiff_t stride) {
  return walkerAt(in, walkerAt(in - stride, hn::Zero(Floats())).smoothed);
}

// No processor foresees the next column, and in a wide core it is not in any near cache.
template <Pass pass>
HWY_INLINE void prefetchBeside(const SweepFields& fields, std::ptrdiff_t at) {
  if constexpr (pass == Pass::First) hwy::Prefetch(fields.u + at + fields.stride + 2 * blockWidth);
  hwy::Prefetch((pass == Pass::First    ? fields.p
                 : pass == Pass::Second ? fields.q
                                        : fields.v) +
                at + blockWidth);
}

// Two vectors go side by side, where a block holds as many.
constexpr int lanesAbreast = std::min<int>(2 * hn::MaxLanes(Floats()), blockWidth);

template <Pass pass, bool graded, bool spun>
HWY_INLINE void sweepNinePoints(SweepFields fields, std::ptrdiff_t at, int firstRow, int rowCount,
                                const float* coefficients) {
  const Floats d;
  constexpr int lanes = static_cast<int>(hn::MaxLanes(Floats()));
  constexpr int gainAt = pass == Pass::Third ? 2 : 0;
  const float* in = fields.inputOf(pass);
  // NEON's vectors cannot be default-constructed here. Where one fills a block, the second is
  // unused.
  Walker walkers[]{firstWalkerAt(in + at, fields.stride),
                   firstWalkerAt(in + at + lanesAbreast - lanes, fields.stride)};
  Vector gain = hn::Set(d, coefficients[gainAt]);
  Vector aOverB = hn::Set(d, coefficients[1]);
#pragma GCC unroll 2
  for (int row = 0; row < rowCount; ++row, at += fields.stride) {
    prefetchBeside<pass>(fields, at);
#pragma GCC unroll 2
    for (int lane = 0; lane < lanesAbreast; lane += lanes) {
      Walker& here = walkers[lane / lanes];
      const Walker below = walkerAt(in + at + lane + fields.stride, here.smoothed);
      if constexpr (graded) {
        const float* own = coefficients + row * Strip::coefficientCount * blockWidth + lane;
        gain = hn::Load(d, own + gainAt * blockWidth);
        aOverB = hn::Load(d, own + blockWidth);
      }
      Vector pull = hn::Sub(hn::Sub(here.rise, here.bend), below.rise);
      if constexpr (spun) {
        const auto [before, after] = fields.axialWeights[firstRow + row];
        pull = hn::NegMulAdd(hn::Set(d, after), below.rise,
                             hn::MulSub(hn::Set(d, before), here.rise, here.bend));
      }
      finish<pass>(fields, at + lane, pull, here.middle, gain, aOverB);
      here = below;
    }
  }
}

template <Pass pass>
HWY_INLINE void sweepWalls(std::span<const WallRow> walls, std::span<const Rows> reach,
                           SweepFields fields) {
  const hn::CappedTag<float, 4> d;
  for (const WallRow& wall : walls) {
    if (!wall.place.isWithin(reach)) continue;
    const float* own = fields.inputOf(pass) + wall.node;
    const auto middle = hn::Set(d, *own);
    auto sum = hn::Zero(d);
    for (int lane = 0; lane < 4; lane += static_cast<int>(hn::Lanes(d))) {
      const auto pull = [&](int dy) HWY_ATTR {
        return hn::Mul(hn::Load(d, &wall.weights[WallRow::indexOf(-1, dy) + lane]),
                       hn::Sub(middle, hn::LoadU(d, own + dy * fields.stride - 1 + lane)));
      };
      sum = hn::Add(hn::Add(sum, pull(-1)), hn::Add(pull(0), pull(1)));
    }
    fields.add(pass, wall.node, wall.b,
               hn::GetLane(hn::SumOfLanes(d, sum)) + wall.weights[WallRow::indexOf(0, 0)] * *own);
  }
}

template <Pass pass, bool spun>
void sweepAll(std::span<const Strip> strips, std::span<const WallRow> walls,
              std::span<const Rows> reach, const SweepFields& fields) {
  for (const Strip& strip : strips) {
    const Rows rows = strip.rows.within(reach[strip.column / blockWidth]);
    if (rows.empty()) continue;
    const int count = rows.end - rows.begin;
    const int skipped = (rows.begin - strip.rows.begin) * blockWidth * Strip::coefficientCount;
    const float* first = fields.coefficients + strip.coefficients;
    for (int lane = 0; lane < blockWidth; lane += lanesAbreast) {
      const std::ptrdiff_t at = rows.begin * fields.stride + strip.column + lane;
      if (strip.graded) {
        sweepNinePoints<pass, true, spun>(fields, at, rows.begin, count, first + skipped + lane);
      } else {
        sweepNinePoints<pass, false, spun>(fields, at, rows.begin, count, first);
      }
    }
  }
  sweepWalls<pass>(walls, reach, fields);
}

void sweepKernel(Pass pass, std::span<const Strip> strips, std::span<const WallRow> walls,
                 std::span<const Rows> reach, const SweepFields& fields) {
  if (pass == Pass::First)
    (fields.axialWeights != nullptr ? sweepAll<Pass::First, true>
                                    : sweepAll<Pass::First, false>)(strips, walls, reach, fields);
  if (pass == Pass::Second)
    (fields.axialWeights != nullptr ? sweepAll<Pass::Second, true>
                                    : sweepAll<Pass::Second, false>)(strips, walls, reach, fields);
  if (pass == Pass::Third)
    (fields.axialWeights != nullptr ? sweepAll<Pass::Third, true>
                                    : sweepAll<Pass::Third, false>)(strips, walls, reach, fields);
}

void multiplyKernel(const float* in, const float* matrix, int count, int columns, float* out) {
  const Floats d;
  const int stride = wholeBlocks(columns);
  for (int column = 0; column < columns; column += laneCount()) {
    Vector even = hn::Zero(d);
    Vector odd = hn::Zero(d);
    for (int row = 0; row < count; ++row) {
      const Vector sum =
          hn::MulAdd(hn::Load(d, matrix + row * stride + column), hn::Set(d, in[row]), even);
      even = odd;
      odd = sum;
    }
    hn::Store(hn::Add(even, odd), d, out + column);
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

void sweep(Pass pass, std::span<const Strip> strips, std::span<const WallRow> walls,
           std::span<const Rows> reach, const SweepFields& fields) {
  FARWAVE_DISPATCH(sweepKernel)(pass, strips, walls, reach, fields);
}

void multiplyRow(const float* in, const float* matrix, int count, int columns, float* out) {
  FARWAVE_DISPATCH(multiplyKernel)(in, matrix, count, columns, out);
}

}  // namespace farwave
#endif
