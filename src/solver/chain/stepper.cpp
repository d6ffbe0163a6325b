#include "solver/chain/stepper.h"

#include <utility>

#include "solver/grid/parallel.h"
#include "solver/source/forcing.h"

namespace farwave {
namespace {

constexpr int levelsPerTile = 6;
constexpr int leastStripRows = 2 * stencilReach * levelsPerTile;
constexpr double cellsPerStrip = 70'000;  // two levels of them fit a second-level cache

// In the first chart the wave has not yet got beyond the scene's light cone.
double reachAt(const ChartRun& chart, int grid, int level) {
  const Grid& shape = chart.stage.layout.grids[grid];
  if (chart.initial == nullptr) return shape.reach(level);
  return std::min(shape.reach(level), shape.slice(0).cellsTo(1) + infinityMargin + courant * level);
}

}  // namespace

bool Stepper::run(const ChartRun& chart, const std::stop_token& stop) {
  const bool nested = chart.stage.layout.nested();
  seam_.resize(chart.stage.seamCells);
  // Making a level is also when the one before it is observed.
  const int coarseEnd = nested && chart.lastLevels[1] >= 0 ? chart.lastLevels[1] + 2 : 2;
  const int fineEnd = 2 + std::min(chart.stage.layout.fine().lastLevel,
                                   std::max(chart.lastLevels[0], 2 * (coarseEnd - 2)));
  begin(chart, 0);
  for (int fine = 2, coarse = 2; fine < fineEnd || coarse < coarseEnd;) {
    if (stop.stop_requested()) return false;
    trapezoids_.clear();
    wedges_.clear();
    // The coarse grid follows a round behind, as far as the seam has been seen.
    const int coarseLimit = fine < fineEnd ? fine / 2 : coarseEnd;
    const int coarseNext =
        std::clamp(std::min(coarseLimit, coarseEnd), coarse, coarse + levelsPerTile);
    if (coarse == 2 && coarseNext > 2) begin(chart, 1);
    const int fineNext = std::min(fineEnd, fine + levelsPerTile);
    // While both grids run, each gets half of the threads, so that fewer rows change cores.
    const int threads =
        fineNext > fine && coarseNext > coarse ? (availableThreads() + 1) / 2 : availableThreads();
    addTiles(chart, 0, std::exchange(fine, fineNext), fineNext, threads);
    addTiles(chart, 1, std::exchange(coarse, coarseNext), coarseNext, threads);
    runTiles(chart, trapezoids_);
    runTiles(chart, wedges_);
  }
  return true;
}

void Stepper::addTiles(const ChartRun& chart, int grid, int first, int end, int threads) {
  if (first >= end) return;
  const int reach = ceilToInt(std::max(reachAt(chart, grid, first), reachAt(chart, grid, end)));

  const int wanted = threads * ceilToInt(4 * square(reach) / cellsPerStrip / threads);
  const int strips = std::clamp(2 * reach / leastStripRows, 1, wanted);
  const Rows all = Rows::around(chart.stage.layout.grids[grid].half());
  for (int strip = 0; strip < strips; ++strip) {
    Tile tile{grid,
              first,
              end,
              partOf(Rows::around(reach), strip, strips),
              {stencilReach, -stencilReach}};
    if (strip > 0) {
      wedges_.push_back(
          {grid, first, end, {tile.rows.begin, tile.rows.begin}, {-stencilReach, stencilReach}});
    } else {
      tile.rows.begin = all.begin;
      tile.drift.begin = 0;
    }
    if (strip == strips - 1) {
      tile.rows.end = all.end;
      tile.drift.end = 0;
    }
    trapezoids_.push_back(tile);
  }
}

void Stepper::runTiles(const ChartRun& chart, const std::vector<Tile>& tiles) {
  if (chart.stage.problem != nullptr && data_.size() < tiles.size()) {
    data_.resize(tiles.size(), chart.stage.problem->data);
  }
  parallelFor(static_cast<int>(tiles.size()), [&](int index) {
    const Tile& tile = tiles[index];
    Rows rows = tile.rows;
    for (int level = tile.first; level < tile.end; ++level) {
      if (!rows.empty()) {
        makeLevel(chart, tile.grid, level, rows, index);
        observe(chart, tile.grid, level - 1, rows);
      }
      rows = {rows.begin + tile.drift.begin, rows.end + tile.drift.end};
    }
  });
}

void Stepper::begin(const ChartRun& chart, int grid) {
  const Rows all = Rows::around(chart.stage.layout.grids[grid].half());
  for (const int level : {0, 1}) {
    if (grid == 1) pasteSeam(chart, level, all);
    if (grid == 0 && chart.initial != nullptr) {
      chart.initial->impose(level, all, chart.fields.grids[0][level]);
    }
  }
  observe(chart, grid, 0, all);
}

void Stepper::observe(const ChartRun& chart, int grid, int level, Rows rows) {
  const Plane& values = chart.fields.grids[grid][level % 2];
  if (grid == 0 && level % 2 == 0 && level / 2 < std::ssize(chart.stage.seam)) {
    const Rows evenRows{(rows.begin + 1) >> 1, (rows.end + 1) >> 1};
    for (const Stage::SeamRun& run : itemsIn(chart.stage.seam[level / 2], evenRows)) {
      const float* source = values[2 * run.row] + 2 * run.begin;
      for (int i = 0; i < run.size(); ++i) seam_[run.offset + i] = source[2 * i];
    }
  }
  for (Observer* observer : chart.observers) {
    observer->observe({grid, level, rows, values, chart.fields.memory[level % 2]});
  }
}

void Stepper::makeLevel(const ChartRun& chart, int grid, int level, Rows rows, int tile) {
  const Stage& stage = chart.stage;
  const Plane& now = chart.fields.grids[grid][(level - 1) % 2];
  Plane& next = chart.fields.grids[grid][level % 2];
  leapfrog(now, next, reachAt(chart, grid, level), rows, stage.layout.holeAt(grid, level));
  if (grid == 1) return pasteSeam(chart, level, rows);
  if (!stage.boundaries || level > stage.layout.lastSceneLevel) return;

  addForcing(stage.problem->emitters.drivers, stage.boundaries->terrainAt(level),
             stage.layout.fine().slice(level - 1), chart.apex, rows, next);
  LevelPair& memory = chart.fields.memory;
  applySprings(stage.boundaries->springs(level, rows),
               {now, next, memory[level % 2], memory[(level - 1) % 2]}, chart.apex, data_[tile]);
  applyPotentials(stage.boundaries->potentials(level, rows), now, next);
  if (chart.initial != nullptr) chart.initial->impose(level, rows, next);
}

void Stepper::pasteSeam(const ChartRun& chart, int level, Rows rows) const {
  if (level >= std::ssize(chart.stage.seam)) return;
  Plane& values = chart.fields.grids[1][level % 2];
  for (const Stage::SeamRun& run : itemsIn(chart.stage.seam[level], rows)) {
    float* target = values[run.row] + run.begin;
    for (int i = 0; i < run.size(); ++i) target[i] = seam_[run.offset + i];
  }
}

}  // namespace farwave
