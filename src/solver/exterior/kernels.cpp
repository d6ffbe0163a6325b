#include "solver/exterior/kernels.h"

#include <algorithm>
#include <glm/common.hpp>

#include "math/lagrange.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/exterior/kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "math/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// The width is in vectors.
template <int height, int width>
HWY_INLINE void multiplyTile(MatrixView<const float> left, MatrixView<const float> right,
                             MatrixView<float> out, int inner) {
  const Floats d;
  Vector sums[height * width];
  for (Vector& sum : sums) sum = hn::Zero(d);
  for (int k = 0; k < inner; ++k) {
#pragma GCC unroll 12
    for (int i = 0; i < height * width; ++i) {
      sums[i] =
          hn::MulAdd(hn::Set(d, left.data[i / width * left.stride + k]),
                     hn::Load(d, right.data + k * right.stride + i % width * laneCount()), sums[i]);
    }
  }
#pragma GCC unroll 12
  for (int i = 0; i < height * width; ++i)
    hn::Store(sums[i], d, out.data + i / width * out.stride + i % width * laneCount());
}

template <int width>
HWY_INLINE void multiplyPanel(MatrixView<const float> left, MatrixView<const float> right,
                              MatrixView<float> out, int rows, int inner) {
  for (int row = 0; row < rows;) {
    const MatrixView<const float> from{left.data + row * left.stride, left.stride};
    const MatrixView<float> to{out.data + row * out.stride, out.stride};
    if (rows - row >= 6) {
      multiplyTile<6, width>(from, right, to, inner), row += 6;
    } else if (rows - row >= 2) {
      multiplyTile<2, width>(from, right, to, inner), row += 2;
    } else {
      multiplyTile<1, width>(from, right, to, inner), row += 1;
    }
  }
}

// `right` is by far the larger, so each panel of it serves all the rows while it is in the cache.
void multiplyMatrices(MatrixView<const float> left, MatrixView<const float> right,
                      MatrixView<float> out, int rows, int inner, int columns) {
  for (int column = 0; column < columns; column += 2 * laneCount()) {
    const MatrixView<const float> panel{right.data + column, right.stride};
    const MatrixView<float> to{out.data + column, out.stride};
    if (columns - column > laneCount()) {
      multiplyPanel<2>(left, panel, to, rows, inner);
    } else {
      multiplyPanel<1>(left, panel, to, rows, inner);
    }
  }
}

// The unknowns of the real system and of the complex one, in one row.
struct Poles {
  Vector real;
  Vector re;
  Vector im;
};

// x − factor·y
HWY_INLINE Poles eliminate(const Poles& x, const float* row, int factor, const Poles& y) {
  const Floats d;
  const Vector real = hn::Load(d, row + (RadauRow::realFactors + factor) * laneCount());
  const Vector re = hn::Load(d, row + (RadauRow::complexFactors + 2 * factor) * laneCount());
  const Vector im = hn::Load(d, row + (RadauRow::complexFactors + 2 * factor + 1) * laneCount());
  return {hn::NegMulAdd(real, y.real, x.real), hn::NegMulAdd(re, y.re, hn::MulAdd(im, y.im, x.re)),
          hn::NegMulAdd(re, y.im, hn::NegMulAdd(im, y.re, x.im))};
}

// The weights sum to 1, and differences keep that exact.
HWY_INLINE Poles ringValues(const RadauStep& step, float* const* slices, int at) {
  const Floats d;
  const Vector now = hn::Load(d, slices[2] + at);
  const auto change = [&](int part) HWY_ATTR {
    Vector sum = hn::Zero(d);
    for (int tap = 0; tap < 6; ++tap)
      sum = hn::MulAdd(hn::Set(d, step.taps[part][tap]),
                       hn::Sub(hn::Load(d, slices[tap] + at), now), sum);
    return sum;
  };
  return {hn::Add(now, change(0)), hn::Add(now, change(1)), change(2)};
}

HWY_INLINE Poles loadPoles(const float* kept) {
  const Floats d;
  return {hn::Load(d, kept), hn::Load(d, kept + laneCount()), hn::Load(d, kept + 2 * laneCount())};
}

HWY_INLINE void storePoles(const Poles& x, float* kept) {
  const Floats d;
  hn::Store(x.real, d, kept);
  hn::Store(x.re, d, kept + laneCount());
  hn::Store(x.im, d, kept + 2 * laneCount());
}

// Each row of a solve waits for the one before, so the cosines and the sines go side by side. Both
// `rows` and `kept` have two rows of zeros before them, and `kept` two after.
template <bool shared>
HWY_INLINE void stepLanes(const RadauStep& step, const float* rows, float* kept,
                          float* const* slices, int lane) {
  const Floats d;
  const int order = step.order;
  const int rowSize = RadauRow::blocks * laneCount();
  const auto placeOf = [&](int sine, int k) {
    return (sine * (order + 1) + k + 1) * blockWidth + lane;
  };
  const auto keptAt = [&](int sine, int k) { return kept + 3 * (2 * k + sine) * laneCount(); };
  const auto rowAt = [&](int sine, int k) {
    return rows + (shared ? k : k + sine * (order + 2)) * rowSize;
  };
  const float* before = slices[2];
  float* after = slices[3];
  for (int k = 0; k < order; ++k) {
#pragma GCC unroll 2
    for (int sine = 0; sine < 2; ++sine) {
      const float* row = rowAt(sine, k);
      const auto term = [&](int other, const float* weight, Vector sum) HWY_ATTR {
        return hn::MulAdd(hn::Load(d, weight),
                          hn::Load(d, before + placeOf(sine, std::clamp(other, 0, order - 1))),
                          sum);
      };
      // The stiffness is symmetric, so the rows above hold this one's left half.
      const Vector left = term(k - 1, row - rowSize + laneCount(),
                               term(k - 2, row - 2 * rowSize + 2 * laneCount(), hn::Zero(d)));
      Vector real =
          term(k + 2, row + 2 * laneCount(), term(k + 1, row + laneCount(), term(k, row, left)));
      Vector re = real;
      Vector im = hn::Zero(d);
      if (k < 2) {
        const Vector drive = hn::Load(d, step.drive[sine] + k * blockWidth + lane);
        const Poles ring = ringValues(step, slices, placeOf(sine, -1));
        real = hn::MulAdd(drive, ring.real, real);
        re = hn::MulAdd(drive, ring.re, re);
        im = hn::Mul(drive, ring.im);
      }
      storePoles(eliminate(eliminate({real, re, im}, row, 0, loadPoles(keptAt(sine, k - 2))), row,
                           1, loadPoles(keptAt(sine, k - 1))),
                 keptAt(sine, k));
    }
  }
  const Vector realWeight = hn::Set(d, step.realWeight);
  const Vector reWeight = hn::Set(d, step.complexWeight[0]);
  const Vector imWeight = hn::Set(d, step.complexWeight[1]);
  for (int k = order; k-- > 0;) {
#pragma GCC unroll 2
    for (int sine = 0; sine < 2; ++sine) {
      const float* row = rowAt(sine, k);
      // The pivot's reciprocal is stored negated, and the factors to its right are scaled by it.
      const Poles scaled =
          eliminate({hn::Zero(d), hn::Zero(d), hn::Zero(d)}, row, 2, loadPoles(keptAt(sine, k)));
      const Poles x = eliminate(eliminate(scaled, row, 4, loadPoles(keptAt(sine, k + 2))), row, 3,
                                loadPoles(keptAt(sine, k + 1)));
      storePoles(x, keptAt(sine, k));
      const Vector change =
          hn::MulAdd(realWeight, x.real, hn::MulSub(reWeight, x.re, hn::Mul(imWeight, x.im)));
      hn::Store(hn::Sub(hn::Load(d, before + placeOf(sine, k)), change), d,
                after + placeOf(sine, k));
    }
  }
}

// Packed together, the factors of one vector's lanes stay in the first cache from step to step.
void radauKernel(const RadauStep& step, std::span<float* const> slices) {
  const Floats d;
  const int halves = step.rows[0] == step.rows[1] ? 1 : 2;
  const int rowSize = RadauRow::blocks * laneCount();
  AlignedFloats scratch((halves * RadauRow::blocks + 6) * (step.order + 4) * laneCount());
  float* rows = &scratch[2 * rowSize];
  float* kept = &scratch[halves * (step.order + 2) * rowSize + 2 * 6 * laneCount()];
  for (int lane = 0; lane < blockWidth; lane += laneCount()) {
    for (int half = 0; half < halves; ++half) {
      for (int i = 0; i < RadauRow::blocks * step.order; ++i) {
        hn::Store(hn::Load(d, step.rows[half] + i * blockWidth + lane), d,
                  rows + half * (step.order + 2) * rowSize + i * laneCount());
      }
    }
    for (std::size_t first = 0; first + tapCount <= slices.size(); ++first) {
      if (halves == 1) stepLanes<true>(step, rows, kept, &slices[first], lane);
      if (halves == 2) stepLanes<false>(step, rows, kept, &slices[first], lane);
    }
  }
}

template <int count>
HWY_INLINE void sumSideBySide(const float* slice, const BlockPlace& block, const ModeSum* sums) {
  const Floats d;
  constexpr int lanes = static_cast<int>(hn::MaxLanes(Floats()));
  constexpr int width = 2 * lanes > blockWidth ? 1 : 2;  // in vectors
  for (int lane = 0; lane < blockWidth; lane += width * lanes) {
    Vector totals[count * 2 * width];
    for (Vector& total : totals) total = hn::Zero(d);
    for (int k = 0; k < block.rows; ++k) {
#pragma GCC unroll 4
      for (int part = 0; part < 2 * width; ++part) {
        const Vector row =
            hn::Load(d, slice + block.inSlice + (part / width * block.rows + k) * blockWidth +
                            lane + part % width * lanes);
#pragma GCC unroll 3
        for (int i = 0; i < count; ++i)
          totals[part * count + i] =
              hn::MulAdd(hn::Set(d, sums[i].basis[k]), row, totals[part * count + i]);
      }
    }
#pragma GCC unroll 12
    for (int j = 0; j < count * 2 * width; ++j) {
      const ModeSum& sum = sums[j % count];
      float* out = sum.modes + (j / count < width ? block.cosines : block.sines) + lane +
                   j / count % width * lanes;
      hn::Store(hn::MulAdd(hn::Set(d, sum.weight), totals[j], hn::Load(d, out)), d, out);
    }
  }
}

void sumRowsKernel(const float* slice, std::span<const BlockPlace> blocks,
                   std::span<const ModeSum> sums) {
  for (const BlockPlace& block : blocks) {
    std::size_t done = 0;
    for (; done + 3 <= sums.size(); done += 3) sumSideBySide<3>(slice, block, &sums[done]);
    if (sums.size() - done == 2) sumSideBySide<2>(slice, block, &sums[done]);
    if (sums.size() - done == 1) sumSideBySide<1>(slice, block, &sums[done]);
  }
}

float dotKernel(std::span<const float> left, const float* right) {
  const Floats d;
  Vector sum = hn::Zero(d);
  for (std::size_t i = 0; i < left.size(); i += hn::Lanes(d))
    sum = hn::MulAdd(hn::Load(d, &left[i]), hn::Load(d, right + i), sum);
  return hn::GetLane(hn::SumOfLanes(d, sum));
}

using Across = hn::CappedTag<float, 8>;

// The sum of its lanes is the value.
HWY_INLINE hn::Vec<Across> weightedValues(const Taps& taps, MatrixView<const float> field) {
  const Across d;
  auto total = hn::Zero(d);
  for (std::size_t lane = 0; lane < taps.across.size(); lane += hn::Lanes(d)) {
    auto sum = hn::Zero(d);
    for (int row = 0; row < 6; ++row) {
      sum = hn::MulAdd(hn::Set(d, taps.down[row]),
                       hn::LoadU(d, field.data + taps.corner + row * field.stride + lane), sum);
    }
    total = hn::MulAdd(sum, hn::LoadU(d, taps.across.data() + lane), total);
  }
  return total;
}

HWY_INLINE Vector weightedBlocks(const Taps& taps, MatrixView<const float> field) {
  const Floats d;
  Vector total = hn::Zero(d);
  for (int row = 0; row < 6; ++row) {
    const float* first = field.data + (taps.corner + row * field.stride) * blockWidth;
    Vector sum = hn::Zero(d);
    for (int i = 0; i < 6; ++i)
      sum = hn::MulAdd(hn::Set(d, taps.across[i]), hn::Load(d, first + i * blockWidth), sum);
    total = hn::MulAdd(hn::Set(d, taps.down[row]), sum, total);
  }
  return total;
}

void interpolateValuesKernel(std::span<const Taps> points, MatrixView<const float> field,
                             float* out) {
  for (const Taps& taps : points)
    *out++ = hn::GetLane(hn::SumOfLanes(Across(), weightedValues(taps, field)));
}

void interpolateBlocksKernel(std::span<const Taps> points, MatrixView<const float> field,
                             float* out) {
  for (const Taps& taps : points) {
    for (int lane = 0; lane < blockWidth; lane += laneCount(), out += laneCount())
      hn::Store(weightedBlocks(taps, {field.data + lane, field.stride}), Floats(), out);
  }
}

void deepValuesKernel(std::span<const DeepTaps> points, VolumeView field, float* out) {
  const Across d;
  for (const DeepTaps& taps : points) {
    auto total = hn::Zero(d);
    for (int layer = 0; layer < 6; ++layer)
      total = hn::MulAdd(
          hn::Set(d, taps.deep[layer]),
          weightedValues(taps.layer, {field.data + layer * field.layerStride, field.stride}),
          total);
    *out++ = hn::GetLane(hn::SumOfLanes(d, total));
  }
}

void deepBlocksKernel(std::span<const DeepTaps> points, VolumeView field, float* out) {
  const Floats d;
  for (const DeepTaps& taps : points) {
    for (int lane = 0; lane < blockWidth; lane += laneCount(), out += laneCount()) {
      Vector total = hn::Zero(d);
      for (int layer = 0; layer < 6; ++layer) {
        const float* first = field.data + layer * field.layerStride * blockWidth + lane;
        total = hn::MulAdd(hn::Set(d, taps.deep[layer]),
                           weightedBlocks(taps.layer, {first, field.stride}), total);
      }
      hn::Store(total, d, out);
    }
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

void multiply(MatrixView<const float> left, MatrixView<const float> right, MatrixView<float> out,
              int rows, int inner, int columns) {
  FARWAVE_DISPATCH(multiplyMatrices)(left, right, out, rows, inner, columns);
}

void stepRadau(const RadauStep& step, std::span<float* const> slices) {
  FARWAVE_DISPATCH(radauKernel)(step, slices);
}

void sumRows(const float* slice, std::span<const BlockPlace> blocks,
             std::span<const ModeSum> sums) {
  FARWAVE_DISPATCH(sumRowsKernel)(slice, blocks, sums);
}

float dotProduct(std::span<const float> left, const float* right) {
  return FARWAVE_DISPATCH(dotKernel)(left, right);
}

Taps tapsAt(glm::dvec2 point, std::ptrdiff_t stride) {
  const glm::ivec2 cell = glm::floor(point);
  Taps taps{(cell.y + firstTap) * stride + cell.x + firstTap, {}, {}};
  std::ranges::copy(lagrangeWeights(point.x - cell.x), taps.across.begin());
  std::ranges::copy(lagrangeWeights(point.y - cell.y), taps.down.begin());
  return taps;
}

void interpolateValues(std::span<const Taps> points, MatrixView<const float> field, float* out) {
  FARWAVE_DISPATCH(interpolateValuesKernel)(points, field, out);
}

void interpolateBlocks(std::span<const Taps> points, MatrixView<const float> field, float* out) {
  FARWAVE_DISPATCH(interpolateBlocksKernel)(points, field, out);
}

DeepTaps deepTapsAt(glm::dvec3 point, std::ptrdiff_t stride, std::ptrdiff_t layerStride) {
  const double layer = std::floor(point.z);
  DeepTaps taps{tapsAt(glm::dvec2(point), stride), {}};
  taps.layer.corner += (static_cast<std::ptrdiff_t>(layer) + firstTap) * layerStride;
  std::ranges::copy(lagrangeWeights(point.z - layer), taps.deep.begin());
  return taps;
}

void interpolateValues(std::span<const DeepTaps> points, VolumeView field, float* out) {
  FARWAVE_DISPATCH(deepValuesKernel)(points, field, out);
}

void interpolateBlocks(std::span<const DeepTaps> points, VolumeView field, float* out) {
  FARWAVE_DISPATCH(deepBlocksKernel)(points, field, out);
}

}  // namespace farwave
#endif
