#include "field/volume_packer.h"

#include <cstdlib>

#include "field/record_summary.h"
#include "field/texel_rows.h"
#include "solver/boundary/imprint.h"
#include "solver/grid/parallel.h"
#include "solver/grid/resample.h"
#include "solver/planning/machine.h"

namespace farwave {
namespace {

// Every second level is kept, which makes a texel as long as it is wide.
constexpr int levelsPerTexel = 2;
constexpr int firstPackedLevel = 2;
// Trilinear sampling reaches this many texels from an event.
constexpr double texelReach = 2.5;
// Deeper in a hard boundary the grid holds too little of the field to bring back.
constexpr float leastHardFactor = 0.01F;

bool isPacked(int level) { return level >= firstPackedLevel && level % levelsPerTexel == 0; }

// Linear interpolation over a step h loses h²/12 of the second derivative on average, in each
// direction. By the wave equation, that in τ and the Numerov term are Laplacians too.
float sharpeningFor(double numerovWeight) {
  return static_cast<float>((1 + square(levelsPerTexel * courant)) / 12 -
                            numerovWeight * square(courant));
}

// Faulting in small pages would cost several times as much as solving the chart.
void allocateTexels(Volume& volume) {
  const std::size_t count = static_cast<std::size_t>(volume.side) * volume.side * volume.depth;
  volume.texels.reserve(count);
  preferLargePages(volume.texels.data(), count * sizeof(std::int16_t));
  volume.texels.resize(count);
}

void evenOutRows(Volume& volume, const std::vector<float>& rowPeaks) {
  const float peak = std::ranges::max(rowPeaks);
  parallelRows({0, static_cast<int>(rowPeaks.size())}, [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      if (rowPeaks[row] == 0) continue;
      rescaleRow(&volume.texels[static_cast<std::size_t>(row) * volume.side], volume.side,
                 rowPeaks[row] / peak);
    }
  });
  volume.scale = peak;
}

}  // namespace

HardGains::HardGains(const Stage& stage) {
  if (!stage.boundaries || stage.boundaries->terrainAt(0).hard.empty()) return;
  const Grid& grid = stage.layout.fine();
  levels_.resize(stage.layout.lastSceneLevel + 1);
  parallelRows({0, static_cast<int>(levels_.size())}, [&](Rows levels) {
    Imprint imprint(grid.half());
    for (int level = levels.begin; level < levels.end; ++level) {
      if (!isPacked(level)) continue;
      for (const PotentialBlock& near :
           stage.boundaries->potentials(level, Rows::around(grid.half()))) {
        Block block{near.row, near.column};
        imprint.hardFactor(stage.boundaries->terrainAt(level), grid.slice(level),
                           {near.row, near.column, near.column + blockWidth},
                           block.gain.data() - near.column);
        for (float& gain : block.gain) gain = gain > leastHardFactor ? 1 / gain : 0;
        levels_[level].push_back(block);
      }
    }
  });
}

std::span<const HardGains::Block> HardGains::at(int level, Rows rows) const {
  if (level >= std::ssize(levels_)) return {};
  return itemsIn(levels_[level], rows);
}

VolumePacker::VolumePacker(const Stage& stage, const HardGains& gains, const ChartSpan& span,
                           bool smooth)
    : stage_(stage), gains_(gains), span_(span), packings_(stage.layout.grids.size()) {
  parallelFor(static_cast<int>(packings_.size()), [&](int index) {
    const Grid& grid = stage.layout.grids[index];
    // A texel by a hard boundary must not reach into the solid cells.
    const int thinning = packings_[index].thinning = smooth && (index > 0 || gains.empty()) ? 2 : 1;
    const int levelStep = thinning * levelsPerTexel;
    const double lastNeeded =
        std::min<double>(grid.lastLevel, grid.level(lastTauOf(span)) + levelStep);
    Volume& volume = packings_[index].volume;
    volume.side = 2 * ceilToInt(ringOf(index, firstPackedLevel)[1] / thinning) + 1;
    volume.depth = (floorToInt(lastNeeded) - firstPackedLevel) / levelStep + 1;
    volume.xiStep = thinning * grid.xiStep;
    volume.firstTau = grid.tau(firstPackedLevel);
    volume.tauStep = levelStep * grid.tauStep();
    allocateTexels(volume);
    packings_[index].rowPeaks.resize(static_cast<std::size_t>(volume.side) * volume.depth);
    packings_[index].sharpening = sharpeningFor(stage.layout.numerovWeight(index));
  });
}

std::array<double, 2> VolumePacker::ringOf(int grid, int level) const {
  const Layout& layout = stage_.layout;
  const Grid& shape = layout.grids[grid];
  const Slice slice = shape.slice(level);
  const double seam = layout.nested() ? slice.cellsTo(layout.seamRadius) : 0;
  const int thinning = packings_[grid].thinning;
  const double margin = texelReach * thinning;
  double inner = grid == 1 ? seam - margin : 0;
  if (span_.next) {
    const Surface end =
        Surface::of(shape, span_.next->firstTau(), span_.next->apex - span_.chart.apex);
    inner = std::max(inner, end.cellsAt(level - thinning * levelsPerTexel) - margin);
  }
  const bool bounded = layout.nested() && grid == 0;
  return {inner, (bounded ? seam : -slice.tau / slice.xiStep) + margin};
}

void VolumePacker::readRow(const LevelView& view, Run run, double hole, float* values) const {
  sharpenRow(view.values, {run.row, blockStart(run.begin), blockStart(run.end) + blockWidth},
             packings_[view.grid].sharpening, values);
  for (const HardGains::Block& block :
       gains_.at(view.grid == 0 ? view.level : 0, {run.row, run.row + 1})) {
    for (int x = std::max(block.column, run.begin);
         x < std::min(block.column + blockWidth, run.end); ++x) {
      constexpr float noticeable = 2e-3F;
      const float gain = block.gain[x - block.column];
      if (std::abs(gain - 1) > noticeable) values[x] = gain * view.values[run.row][x];
    }
  }
  // What no event reads may be wrong, and must not set the scale.
  forRunsInRing(run.row, 0, hole,
                [&](Run unread) { std::fill(values + unread.begin, values + unread.end, 0.0F); });
}

void VolumePacker::observe(const LevelView& view) {
  Packing& packing = packings_[view.grid];
  Volume& volume = packing.volume;
  const int thinning = packing.thinning;
  const auto [layer, between] = std::div(view.level - firstPackedLevel, thinning * levelsPerTexel);
  if (between != 0 || layer < 0 || layer >= volume.depth) return;
  const auto [inner, outer] = ringOf(view.grid, view.level);
  if (inner >= outer) return;
  const int half = volume.side / 2;
  const Run blocks = Run::blocksAround(0, thinning * half + blockWidth);
  std::vector<float> scratch(blocks.size());
  float* values = scratch.data() - blocks.begin;
  const Rows rows = view.rows.within(Rows::around(std::min(thinning * half, ceilToInt(outer))));
  for (int row = rows.begin; row < rows.end; ++row) {
    if (row % thinning != 0) continue;
    // Whole vectors are quantised, so a row is never shorter than a block.
    const int width =
        std::clamp(floorToInt(std::sqrt(std::max(0.0, square(outer) - square(row))) / thinning),
                   blockWidth / 2, half);
    readRow(view, {row, -thinning * width, thinning * width + 1}, inner, values);
    for (int x = 1; x <= width && thinning > 1; ++x) {
      values[x] = values[thinning * x];
      values[-x] = values[-thinning * x];
    }
    const std::size_t index = static_cast<std::size_t>(layer) * volume.side + row / thinning + half;
    packing.rowPeaks[index] =
        quantiseRow(values, {row, -width, width + 1}, &volume.texels[index * volume.side + half]);
  }
}

ChartRecord VolumePacker::finish(double amplitude) {
  for (Packing& packing : packings_) {
    evenOutRows(packing.volume, packing.rowPeaks);
    packing.volume.scale *= amplitude;
  }
  ChartRecord record;
  record.span = span_;
  record.outer = std::move(packings_.back().volume);
  if (stage_.layout.nested()) {
    record.inner = std::move(packings_.front().volume);
    record.innerRadius = stage_.layout.seamRadius;
  }
  summarise(record, stage_.boundaries ? &stage_.boundaries->terrainAt(0) : nullptr);
  return record;
}

}  // namespace farwave
