#include "solver/grid/resample.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/grid/resample.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "solver/grid/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

constexpr TapPolynomials plainTaps = lagrangeTaps();

// What float drops of a constant. Left out, it would shift one new level against the other, and
// turn a part of every outgoing wave back.
double roundingOf(double value) { return value - static_cast<float>(value); }

HWY_INLINE Vector weightOf(const TapPolynomials& taps, int node, Vector f) {
  Vector sum = splat(taps.coefficient[tapCount - 1][node]);
  for (int power = tapCount - 2; power >= 0; --power) {
    sum = hn::MulAdd(sum, f, hn::Set(Floats(), taps.coefficient[power][node]));
  }
  return sum;
}

float interpolateKernel(const Plane& plane, const CellPosition& position) {
  const hn::CappedTag<float, TapPolynomials::paddedTaps> d;
  const auto weights = [d](std::size_t node, float f) HWY_ATTR {
    auto sum = hn::Zero(d);
    for (int power = tapCount - 1; power >= 0; --power) {
      sum = hn::MulAdd(sum, hn::Set(d, f), hn::LoadU(d, &plainTaps.coefficient[power][node]));
    }
    return sum;
  };
  std::array<float, TapPolynomials::paddedTaps> down{};
  for (std::size_t node = 0; node < tapCount; node += hn::Lanes(d)) {
    hn::StoreU(weights(node, position.fractionY), d, &down[node]);
  }
  auto total = hn::Zero(d);
  for (std::size_t node = 0; node < tapCount; node += hn::Lanes(d)) {
    auto columns = hn::Zero(d);
    for (int row = 0; row < tapCount; ++row) {
      const float* values = plane[position.y + firstTap + row] + position.x + firstTap + node;
      columns = hn::MulAdd(hn::Set(d, down[row]), hn::LoadU(d, values), columns);
    }
    total = hn::MulAdd(columns, weights(node, position.fractionX), total);
  }
  return hn::GetLane(hn::SumOfLanes(d, total));
}

// A level's weight on a surface. It depends only on how far apart they are, in three pieces.
class LevelWeight {
 public:
  LevelWeight(const Surface& surface, const TapPolynomials& taps, int level)
      : heightOnAxis_(splat(surface.levelOnAxis - level)),
        flareSquared_(splat(square(surface.flare))),
        bend_(splat(surface.bend)),
        bendRounding_(splat(roundingOf(surface.bend))),
        taps_(taps) {}

  [[nodiscard]] HWY_INLINE Vector at(Vector rho2) const {
    const Vector one = splat(1);
    const Vector shape =
        hn::Div(rho2, hn::Add(one, hn::Sqrt(hn::MulAdd(flareSquared_, rho2, one))));
    const Vector distance =
        hn::Abs(hn::MulAdd(bend_, shape, hn::MulAdd(bendRounding_, shape, heightOnAxis_)));
    Vector weight = hn::Zero(Floats());
    for (int piece = lastTap - 1; piece >= 0; --piece) {
      weight = hn::IfThenElse(hn::Lt(distance, splat(piece + 1)),
                              weightOf(taps_, -firstTap - piece, hn::Sub(distance, splat(piece))),
                              weight);
    }
    return weight;
  }

 private:
  Vector heightOnAxis_;
  Vector flareSquared_;
  Vector bend_;
  Vector bendRounding_;
  TapPolynomials taps_;
};

// The ring is narrow, so it is walked down its columns of blocks, where the runs are long.
void surfaceKernel(const Surface& surface, const TapPolynomials& taps, const Plane& source,
                   int level, double inner, double outer, Rows rows, Plane& values) {
  const Floats d;
  const LevelWeight weight(surface, taps, level);
  forBlockColumnsInRing(inner, outer, rows, [&](int block, Rows part) HWY_ATTR {
    const std::ptrdiff_t sourceStride = source.stride();
    const std::ptrdiff_t valuesStride = values.stride();
    for (int x = block; x < block + blockWidth; x += laneCount()) {
      const Vector columnSquared = hn::Mul(columnsFrom(x), columnsFrom(x));
      const float* from = source[part.begin] + x;
      float* to = values[part.begin] + x;
      Vector y = splat(part.begin);
      for (int row = part.begin; row < part.end; ++row, from += sourceStride, to += valuesStride) {
        hn::Store(hn::MulAdd(weight.at(hn::MulAdd(y, y, columnSquared)), hn::Load(d, from),
                             hn::Load(d, to)),
                  d, to);
        y = hn::Add(y, splat(1));
      }
    }
  });
}

// Where a vector of targets falls between neighbouring cells of one row, which it does when the
// new grid is the finer, a load and a shuffle take the place of a gather.
HWY_INLINE Vector interpolateAlongRow(const Plane& plane, Vector x, Vector y, int row) {
  const Floats d;
  const Vector column = hn::Floor(x);
  const float first = hn::GetLane(column);
  const auto lanes = hn::IndicesFromVec(
      d, hn::ConvertTo(hn::RebindToSigned<Floats>(), hn::Sub(column, hn::Set(d, first))));
  const Vector fractionX = hn::Sub(x, column);
  const Vector fractionY = hn::Sub(y, splat(row));
  const float* corner = plane[row + firstTap] + static_cast<int>(first) + firstTap;
  std::array<Vector, tapCount> down{};
  for (int j = 0; j < tapCount; ++j) down[j] = weightOf(plainTaps, j, fractionY);
  Vector total = hn::Zero(d);
  for (int i = 0; i < tapCount; ++i) {
    Vector sum = hn::Zero(d);
    for (int j = 0; j < tapCount; ++j) {
      const Vector values = hn::LoadU(d, corner + j * plane.stride() + i);
      sum = hn::MulAdd(down[j], hn::TableLookupLanes(values, lanes), sum);
    }
    total = hn::MulAdd(weightOf(plainTaps, i, fractionX), sum, total);
  }
  return total;
}

// Close to an error function, whose spectrum has no short waves to disperse inward.
HWY_INLINE Vector fade(const Remap& map, Vector rho) {
  constexpr double deviations = 4.2;  // from the middle to either end
  const double halfWidth = (map.fadeEnd - map.fadeBegin) / 2;
  const Vector x =
      hn::Mul(hn::Sub(rho, splat(map.fadeBegin + halfWidth)), splat(deviations / halfWidth));
  const Vector exponent = hn::Mul(x, hn::MulAdd(hn::Mul(x, x), splat(0.0714), splat(1.596)));
  return hn::Div(splat(1), hn::Add(splat(1), hn::Exp(Floats(), hn::Max(exponent, splat(-30)))));
}

void remapKernel(const Remap& map, const Plane& surface, Run run, Plane& target) {
  const Floats d;
  const int lanes = laneCount();
  const double mOnAxis = square(1 - map.shift * map.target.tau);
  const double mFall = square(map.shift * map.target.xiStep);
  const double ratio = map.target.xiStep / map.sourceXiStep;
  constexpr double mostCellsPerTarget = 0.9;
  const bool dense = ratio / (mOnAxis - mFall * square(map.fadeEnd)) < mostCellsPerTarget;
  const Vector one = splat(1);
  HWY_ALIGN std::array<float, blockWidth> xs{};
  HWY_ALIGN std::array<float, blockWidth> ys{};
  HWY_ALIGN std::array<float, blockWidth> results{};
  for (int x = run.begin; x < run.end; x += lanes) {
    const int count = std::min(lanes, run.end - x);
    const Vector column = hn::Min(columnsFrom(x), splat(run.end - 1));
    const Vector rho2 = hn::MulAdd(column, column, splat(square(run.row)));
    const Vector inverseM = hn::Div(
        one,
        hn::Add(hn::NegMulAdd(splat(mFall), rho2, splat(roundingOf(mOnAxis))), splat(mOnAxis)));
    const Vector sourceX = hn::Mul(hn::Mul(column, splat(ratio)), inverseM);
    const Vector sourceY = hn::Mul(splat(run.row * ratio), inverseM);
    hn::Store(sourceY, d, ys.data());
    Vector value;
    if (dense) {
      value = interpolateAlongRow(surface, sourceX, sourceY, floorToInt(ys[lanes / 2]));
    } else {
      hn::Store(sourceX, d, xs.data());
      for (int i = 0; i < count; ++i) {
        results[i] = interpolateKernel(surface, CellPosition::of({xs[i], ys[i]}));
      }
      value = hn::Load(d, results.data());
    }
    if (map.weighted) value = hn::Mul(value, hn::Sqrt(inverseM));
    if (!hn::AllTrue(d, hn::Lt(rho2, splat(square(map.fadeBegin))))) {
      value = hn::Mul(value, fade(map, hn::Sqrt(rho2)));
    }
    if (count == lanes) {
      hn::StoreU(value, d, target[run.row] + x);
    } else {
      hn::Store(value, d, results.data());
      std::copy_n(results.begin(), count, target[run.row] + x);
    }
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

HWY_EXPORT(interpolateKernel);
HWY_EXPORT(surfaceKernel);
HWY_EXPORT(remapKernel);

float interpolate(const Plane& plane, const CellPosition& position) {
  return HWY_DYNAMIC_DISPATCH(interpolateKernel)(plane, position);
}

// With K = −1/τ and a = shift·(shift + K), the surface is 1 + (2·shift + K)τ + a(τ² − ρ²) = 0.
Surface Surface::of(const Grid& earlier, double tau, double shift) {
  const double height = -1 / tau;
  const double flare = 2 * shift * (shift + height) / height * earlier.xiStep;
  return {earlier.level(-1 / (height + shift)), flare / courant, flare};
}

double Surface::levelAt(double cells) const {
  return levelOnAxis + bend * cells * cells / (1 + std::hypot(1, flare * cells));
}

double Surface::cellsAt(double level) const {
  if (level <= levelOnAxis) return 0;
  if (bend == 0) return std::numeric_limits<double>::infinity();
  const double rise = (level - levelOnAxis) / bend;
  return std::sqrt(rise * (2 + rise * flare * flare));
}

void addToSurface(const Surface& surface, const TapPolynomials& taps, const Plane& source,
                  int level, double reach, Rows rows, Plane& values) {
  const double inner = surface.cellsAt(level - lastTap);
  const double outer = std::min(reach, surface.cellsAt(level + lastTap));
  if (inner < outer) {
    HWY_DYNAMIC_DISPATCH(surfaceKernel)(surface, taps, source, level, inner, outer, rows, values);
  }
}

void remap(const Remap& map, const Plane& surface, Run run, Plane& target) {
  HWY_DYNAMIC_DISPATCH(remapKernel)(map, surface, run, target);
}

}  // namespace farwave
#endif
