#include "solver/chain/sampler.h"

#include <numeric>

#include "solver/boundary/imprint.h"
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
  for (int grid = 0; grid < std::ssize(grids_); ++grid)
    grids_[grid].weights = lagrangeTaps(layout.numerovWeight(grid));
  if (events.empty()) return;

  std::vector<Tap> taps(events.size());
  parallelRows({0, static_cast<int>(events.size())}, [&](Rows part) {
    Imprint imprint(layout.fine().half());
    for (int i = part.begin; i < part.end; ++i) {
      const int grid = layout.gridAt(events[i].radius);
      const Grid& shape = layout.grids[grid];
      const ChartEvent point = chart.chartFromEvent(events[i]);
      const double level = shape.level(point.tau);
      const int base = std::clamp(floorToInt(level), -firstTap, shape.lastLevel - lastTap);
      const CellPosition position = CellPosition::of(point.xi / shape.xiStep);
      Tap& tap =
          taps[i] = {position.y, base + firstTap, i, position, static_cast<float>(level - base)};
      if (grid > 0 || !stage.boundaries || base + lastTap > layout.lastSceneLevel ||
          events[i].radius > 2)
        continue;
      const Terrain& terrain = stage.boundaries->terrainAt(base);
      const Vec2 x = events[i].position();
      if (terrain.distanceAt(x) > clearCells * shape.slice(base).cellAt(point)) continue;
      const double got = interpolatedPlainField(stage, grids_[0].weights, position, tap.level,
                                                tap.fraction, imprint);
      tap.scale =
          got > 0 ? static_cast<float>(Imprint::plainValue(terrain, x) / std::sqrt(point.q()) / got)
                  : 0;
    }
  });

  for (int grid = 0; grid < std::ssize(grids_); ++grid) {
    GridTaps& own = grids_[grid];
    const auto isOwn = [&](const Tap& tap) {
      return layout.gridAt(events[tap.target].radius) == grid;
    };
    own.starts.assign(layout.grids[grid].lastLevel + 2, 0);
    for (const Tap& tap : taps) own.starts[tap.level + 1] += isOwn(tap) ? 1 : 0;
    std::partial_sum(own.starts.begin(), own.starts.end(), own.starts.begin());
    own.taps.resize(own.starts.back());
    std::vector<std::size_t> ends = own.starts;
    for (const Tap& tap : taps) {
      if (isOwn(tap)) own.taps[ends[tap.level]++] = tap;
    }
    parallelRows({0, layout.grids[grid].lastLevel + 1}, [&](Rows levels) {
      for (int level = levels.begin; level < levels.end; ++level) {
        std::ranges::sort(
            std::span(own.taps).subspan(own.starts[level], ends[level] - own.starts[level]), {},
            &Tap::row);
      }
    });
  }
}

void Sampler::observe(const LevelView& view) {
  GridTaps& own = grids_[view.grid];
  if (own.taps.empty()) return;
  for (int node = 0; node < std::min(tapCount, view.level + 1); ++node) {
    const int first = view.level - node;
    const std::span taps(own.taps.data() + own.starts[first],
                         own.taps.data() + own.starts[first + 1]);
    for (auto tap = std::ranges::lower_bound(taps, view.rows.begin, {}, &Tap::row);
         tap != taps.end() && tap->row < view.rows.end; ++tap) {
      tap->sum += own.weights.weight(node, tap->fraction) * interpolate(view.values, tap->position);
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
