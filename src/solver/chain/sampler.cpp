#include "solver/chain/sampler.h"

#include <numeric>

#include "solver/grid/parallel.h"

namespace farwave {
namespace {

// Beyond this many cells from a boundary, no profile shows in what is interpolated.
constexpr double clearCells = 4.5;

// What interpolation makes of the plainest field, to set against that field's true V.
double interpolatedPlainField(const Stage& stage, const TapPolynomials& inTime,
                              const CellPosition& position, int firstLevel, float fraction,
                              Imprint& imprint) {
  static constexpr TapPolynomials inSpace = lagrangeTaps();
  std::array<float, blockWidth> values{};
  const int begin = position.x + firstTap;
  std::array<float, tapCount> across{};
  for (int i = 0; i < tapCount; ++i) across[i] = inSpace.weight(i, position.fractionX);
  double sum = 0;
  for (int k = 0; k < tapCount; ++k) {
    for (int j = 0; j < tapCount; ++j) {
      imprint.plainField(
          stage.boundaries->terrainAt(firstLevel + k), stage.layout.fine().slice(firstLevel + k),
          {position.y + firstTap + j, begin, begin + tapCount}, values.data() - begin);
      sum += inTime.weight(k, fraction) * inSpace.weight(j, position.fractionY) *
             std::inner_product(across.begin(), across.end(), values.begin(), 0.0F);
    }
  }
  return sum;
}

}  // namespace

Sampler::Sampler(const Stage& stage, const Chart& chart, std::span<const Event> events)
    : count_(events.size()), grids_(stage.layout.grids.size()) {
  const Layout& layout = stage.layout;
  for (int grid = 0; grid < std::ssize(grids_); ++grid) {
    grids_[grid].weights = lagrangeTaps(layout.numerovWeight(grid));
  }
  if (events.empty()) return;

  std::vector<Tap> taps(events.size());
  parallelRows({0, static_cast<int>(events.size())}, [&](Rows part) {
    Imprint imprint(layout.fine().half());
    for (int i = part.begin; i < part.end; ++i) {
      taps[i] = tapFor(stage, chart, events[i], imprint);
      taps[i].target = i;
    }
  });
  parallelFor(static_cast<int>(grids_.size()),
              [&](int grid) { grids_[grid].take(taps, grid, layout.grids[grid]); });
}

Sampler::Tap Sampler::tapFor(const Stage& stage, const Chart& chart, const Event& event,
                             Imprint& imprint) const {
  const Layout& layout = stage.layout;
  const int grid = layout.gridAt(event.radius);
  const Grid& shape = layout.grids[grid];
  const ChartEvent point = chart.chartFromEvent(event);
  const double level = shape.level(point.tau);
  const int base = std::clamp(floorToInt(level), -firstTap, shape.lastLevel - lastTap);
  Tap tap{grid, base + firstTap, 0, CellPosition::of(point.xi / shape.xiStep),
          static_cast<float>(level - base)};
  if (grid > 0 || !stage.boundaries || base + lastTap > layout.lastSceneLevel || event.radius > 2) {
    return tap;
  }

  const Terrain& terrain = stage.boundaries->terrainAt(base);
  const Vec2 x = event.position();
  if (terrain.distanceAt(x) > clearCells * shape.slice(base).cellAt(point)) return tap;
  const double got = interpolatedPlainField(stage, grids_[0].weights, tap.position, tap.level,
                                            tap.fraction, imprint);
  tap.scale = got > 0
                  ? static_cast<float>(Imprint::plainValue(terrain, x) / std::sqrt(point.q()) / got)
                  : 0;
  return tap;
}

// A counting sort, so that the time grows only in proportion to the number of taps.
void Sampler::GridTaps::take(std::span<const Tap> all, int grid, const Grid& shape) {
  half = shape.half();
  starts.assign(slot(shape.lastLevel + 1, -half) + 1, 0);
  for (const Tap& tap : all) {
    if (tap.grid == grid) ++starts[slot(tap.level, tap.position.y) + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  taps.resize(starts.back());
  std::vector<std::uint32_t> ends = starts;
  for (const Tap& tap : all) {
    if (tap.grid == grid) taps[ends[slot(tap.level, tap.position.y)]++] = tap;
  }
}

void Sampler::observe(const LevelView& view) {
  GridTaps& own = grids_[view.grid];
  if (own.taps.empty()) return;
  for (int node = 0; node < std::min(tapCount, view.level + 1); ++node) {
    const int first = view.level - node;
    const std::uint32_t end = own.starts[own.slot(first, view.rows.end)];
    for (std::uint32_t i = own.starts[own.slot(first, view.rows.begin)]; i < end; ++i) {
      Tap& tap = own.taps[i];
      tap.sum += own.weights.weight(node, tap.fraction) * interpolate(view.values, tap.position);
    }
  }
}

std::array<int, 2> Sampler::lastLevels() const {
  std::array<int, 2> levels{-1, -1};
  for (std::size_t grid = 0; grid < grids_.size(); ++grid) {
    if (!grids_[grid].taps.empty()) levels[grid] = grids_[grid].taps.back().level + tapCount - 1;
  }
  return levels;
}

std::vector<double> Sampler::values() const {
  std::vector<double> result(count_);
  for (const GridTaps& own : grids_) {
    for (const Tap& tap : own.taps) result[tap.target] = tap.sum * tap.scale;
  }
  return result;
}

}  // namespace farwave
