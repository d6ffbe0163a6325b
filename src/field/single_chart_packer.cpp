#include "field/single_chart_packer.h"

#include <algorithm>
#include <limits>
#include <numbers>

#include "kelvin/stencil.h"
#include "platform/memory.h"
#include "platform/parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/single_chart_packer.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "kelvin/nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {
namespace {

using Texels = hn::Rebind<std::int16_t, Floats>;

// On average, linear interpolation adds a twelfth of the second difference along each axis. By the
// wave equation, that along τ is a Laplacian too, and so is what turns Y into V.
constexpr double sharpening = 2.0 / 12 - numerov * square(courant);

// Packs |x| ≤ width of a row, and returns its peak. `texels` stands for x = 0.
float packKernel(const Plane& values, int y, int width, std::int16_t* texels) {
  const Floats d;
  const auto sharpenedAt = [&](int x) HWY_ATTR {
    const Vector beside = hn::Add(hn::LoadU(d, values[y] + x - 1), hn::LoadU(d, values[y] + x + 1));
    const Vector across = hn::Add(hn::LoadU(d, values[y - 1] + x), hn::LoadU(d, values[y + 1] + x));
    return hn::NegMulAdd(splat(sharpening), hn::Add(beside, across),
                         hn::Mul(hn::LoadU(d, values[y] + x), splat(1 + 4 * sharpening)));
  };
  // The last vector overlaps the one before it.
  const int last = width + 1 - laneCount();
  Vector peaks = hn::Zero(d);
  for (int x = -width; x <= width; x += laneCount()) {
    peaks = hn::Max(peaks, hn::Abs(sharpenedAt(std::min(x, last))));
  }
  const float peak = hn::GetLane(hn::MaxOfLanes(d, peaks));
  constexpr float fullScale = std::numeric_limits<std::int16_t>::max();
  if (!(peak > fullScale / std::numeric_limits<float>::max())) return 0;
  for (int x = -width; x <= width; x += laneCount()) {
    const Vector scaled = hn::Mul(sharpenedAt(std::min(x, last)), splat(fullScale / peak));
    hn::StoreU(hn::DemoteTo(Texels(), hn::NearestInt(scaled)), Texels(),
               texels + std::min(x, last));
  }
  return peak;
}

void rescaleKernel(std::span<std::int16_t> texels, float factor) {
  const hn::RebindToSigned<Floats> integers;
  std::size_t x = 0;
  for (; x + laneCount() <= texels.size(); x += laneCount()) {
    const Vector value =
        hn::ConvertTo(Floats(), hn::PromoteTo(integers, hn::LoadU(Texels(), &texels[x])));
    hn::StoreU(hn::DemoteTo(Texels(), hn::NearestInt(hn::Mul(value, splat(factor)))), Texels(),
               &texels[x]);
  }
  for (std::int16_t& texel : texels.subspan(x))
    texel = static_cast<std::int16_t>(std::lrint(texel * factor));
}

}  // namespace
}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave::kelvin {

// A level is about half a cell, so the texels are nearly cubes.
constexpr int levelsPerTexel = 2;
constexpr int firstPackedLevel = 2;  // the last even one before the chart starts
// Trilinear sampling reads a cell's diagonal away, on a layer whose front is a cell further on.
constexpr double texelReach = std::numbers::sqrt2 + 1;

Packer::Packer(const ChartGrid& grid) : grid_(grid) {
  const int half = floorToInt(grid.widestFront + texelReach) + 1;
  volume_ = {{.kind = VolumeMap::Kind::Cartesian, .origin = chartOfUnitDisc().apex},
             {2 * half + 1, 2 * half + 1, (grid.lastLevel - firstPackedLevel) / levelsPerTexel + 1},
             {Vec2(-half * grid.xiStep), grid.tau(firstPackedLevel)},
             {Vec2(grid.xiStep), levelsPerTexel * grid.tauStep()}};
  rowPeaks_.resize(static_cast<std::size_t>(volume_.size.x) * volume_.size.z);
  // Faulting in small pages would cost more than solving the chart.
  volume_.texels.reserve(rowPeaks_.size() * volume_.size.x);
  preferLargePages(volume_.texels.data(), volume_.texels.capacity() * sizeof(std::int16_t));
  volume_.texels.resize(rowPeaks_.size() * volume_.size.x);
}

void Packer::observe(const LevelView& view) {
  if (view.level < firstPackedLevel || view.level % levelsPerTexel != 0) return;
  const std::size_t layer = (view.level - firstPackedLevel) / levelsPerTexel;
  const int half = volume_.size.x / 2;
  const double radius = grid_.front(view.level) + texelReach;
  const Rows rows = partOf(Rows::around(floorToInt(radius)), view.part, view.parts);
  for (int y = rows.begin; y < rows.end; ++y) {
    // A row is never shorter than a vector.
    const int width = std::max(floorToInt(std::sqrt(square(radius) - square(y))), blockWidth / 2);
    const std::size_t row = layer * volume_.size.x + (y + half);
    rowPeaks_[row] = FARWAVE_DISPATCH(packKernel)(view.values, y, width,
                                                  &volume_.texels[row * volume_.size.x + half]);
  }
}

Volume Packer::finish(double amplitude) {
  const float peak = std::ranges::max(rowPeaks_);
  parallelRows({0, static_cast<int>(rowPeaks_.size())}, [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      if (rowPeaks_[row] == 0) continue;
      const std::size_t side = volume_.size.x;
      FARWAVE_DISPATCH(rescaleKernel)
      (std::span(volume_.texels).subspan(row * side, side), rowPeaks_[row] / peak);
    }
  });
  volume_.scale = amplitude * peak;
  return std::move(volume_);
}

}  // namespace farwave::kelvin
#endif
