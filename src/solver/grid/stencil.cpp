#include "solver/grid/stencil.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/grid/stencil.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "solver/grid/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

using namespace stencil;

// Walks down one vector's width of columns. Each row is loaded once, and its share of the seven
// rows that it touches is carried in registers.
void leapfrogColumns(const float* HWY_RESTRICT now, float* HWY_RESTRICT other,
                     std::ptrdiff_t stride, int rowCount) {
  const Floats d;
  const auto weight = [d](double value) HWY_ATTR { return hn::Set(d, static_cast<float>(value)); };
  const auto k00 = weight(w00);
  const auto k10 = weight(w10);
  const auto k20 = weight(w20);
  const auto k30 = weight(w30);
  const auto k11 = weight(w11);
  const auto k21 = weight(w21);
  auto above3 = hn::Zero(d);
  auto above2 = hn::Zero(d);
  auto above1 = hn::Zero(d);
  auto level = hn::Zero(d);
  auto below1 = hn::Zero(d);
  auto below2 = hn::Zero(d);
  const auto takeRow = [&](const float* row) HWY_ATTR {
    const auto v = hn::Load(d, row);
    const auto pair1 = hn::Add(hn::LoadU(d, row - 1), hn::LoadU(d, row + 1));
    const auto pair2 = hn::Add(hn::LoadU(d, row - 2), hn::LoadU(d, row + 2));
    const auto pair3 = hn::Add(hn::LoadU(d, row - 3), hn::LoadU(d, row + 3));
    const auto share1 = hn::MulAdd(k10, v, hn::MulAdd(k11, pair1, hn::Mul(k21, pair2)));
    const auto share2 = hn::MulAdd(k20, v, hn::Mul(k21, pair1));
    const auto complete = hn::MulAdd(k30, v, above3);
    above3 = hn::Add(above2, share2);
    above2 = hn::Add(above1, share1);
    above1 = hn::MulAdd(
        k00, v, hn::MulAdd(k10, pair1, hn::MulAdd(k20, pair2, hn::MulAdd(k30, pair3, level))));
    level = hn::Add(below1, share1);
    below1 = hn::Add(below2, share2);
    below2 = hn::Mul(k30, v);
    return complete;
  };

  now -= stencilReach * stride;
  for (int row = 0; row < 2 * stencilReach; ++row, now += stride) takeRow(now);
  for (int row = 0; row < rowCount; ++row, now += stride, other += stride) {
    hn::Store(hn::Sub(takeRow(now), hn::Load(d, other)), d, other);
  }
}

void leapfrogKernel(const Plane& now, Plane& other, double reach, Rows rows, double hole) {
  forBlockColumnsInRing(hole, reach, rows, [&](int block, Rows part) HWY_ATTR {
    for (int x = block; x < block + blockWidth; x += laneCount()) {
      leapfrogColumns(now[part.begin] + x, other[part.begin] + x, now.stride(),
                      part.end - part.begin);
    }
  });
}

void potentialsKernel(std::span<const PotentialBlock> blocks, const Plane& now, Plane& next) {
  const Floats d;
  for (const PotentialBlock& block : blocks) {
    const float* from = now[block.row] + block.column;
    float* to = next[block.row] + block.column;
    for (std::size_t i = 0; i < blockWidth; i += hn::Lanes(d)) {
      const auto potential = hn::LoadU(d, block.potential.data() + i);
      const auto value = hn::NegMulAdd(potential, hn::Load(d, from + i), hn::Load(d, to + i));
      hn::Store(hn::IfThenElseZero(hn::Lt(potential, hn::Set(d, solidCell)), value), d, to + i);
    }
  }
}

void curvatureKernel(const Plane& v, Plane& y, double weight, Rows rows) {
  const Floats d;
  const auto factor = hn::Set(d, static_cast<float>(weight));
  for (int row = rows.begin; row < rows.end; ++row) {
    const Run run = Run::blocksAround(row, y.half());
    for (int x = run.begin; x < run.end; x += laneCount()) {
      const auto value = hn::Load(d, v[row] + x);
      const auto curvature = hn::Sub(hn::Load(d, y[row] + x), hn::Add(value, value));
      hn::Store(hn::NegMulAdd(factor, curvature, value), d, y[row] + x);
    }
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

HWY_EXPORT(leapfrogKernel);
HWY_EXPORT(potentialsKernel);
HWY_EXPORT(curvatureKernel);

void leapfrog(const Plane& now, Plane& other, double reach, Rows rows, double hole) {
  HWY_DYNAMIC_DISPATCH(leapfrogKernel)(now, other, reach, rows, hole);
}

void applyPotentials(std::span<const PotentialBlock> blocks, const Plane& now, Plane& next) {
  HWY_DYNAMIC_DISPATCH(potentialsKernel)(blocks, now, next);
}

void subtractCurvature(const Plane& v, Plane& y, double weight, Rows rows) {
  HWY_DYNAMIC_DISPATCH(curvatureKernel)(v, y, weight, rows);
}

}  // namespace farwave
#endif
