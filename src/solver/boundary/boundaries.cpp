#include "solver/boundary/boundaries.h"

#include "solver/grid/parallel.h"

namespace farwave {
namespace {

// Fixed, so that the result does not depend on the number of threads.
constexpr int levelsPerSweep = 28;

}  // namespace

Boundaries::Boundaries(const Solids& solids, const BoundaryData& data, const Units& units,
                       const Layout& layout, const std::stop_token& stop)
    : levels_(layout.lastSceneLevel + 1) {
  const Grid& grid = layout.fine();
  std::vector<int> sweepStarts;
  for (int level = 0; level <= layout.lastSceneLevel; ++level) {
    const double height = -1 / grid.tau(level);
    const double largestCell = grid.xiStep * (square(lift(height, 1)) + 1);
    const bool outgrown =
        level == 0 || largestCell > Terrain::cellRange * terrains_.back().finestCell;
    if (outgrown) terrains_.emplace_back(solids, grid.xiStep * square(height));
    if (outgrown || level - sweepStarts.back() == levelsPerSweep) sweepStarts.push_back(level);
    levels_[level].terrain = static_cast<int>(terrains_.size()) - 1;
  }
  if (solids.empty()) return;

  const bool sprung = std::ranges::any_of(solids.obstacles, usesSprings) && !solids.hard.empty();
  sweepStarts.push_back(layout.lastSceneLevel + 1);
  parallelFor(static_cast<int>(sweepStarts.size()) - 1, [&](int index) {
    const Terrain& terrain = terrainAt(sweepStarts[index]);
    PotentialSweep sweep(solids, terrain, grid, sweepStarts[index]);
    for (int level = sweepStarts[index]; level < sweepStarts[index + 1]; ++level) {
      if (stop.stop_requested()) return;
      Level& made = levels_[level];
      made.potentials = sweep.next();
      if (!sprung) continue;
      made.springs =
          makeSprings(solids, terrain, data, units, grid.slice(level - 1), sweep, made.potentials);
    }
  });
}

const Terrain& Boundaries::terrainAt(int level) const {
  return terrains_[levels_[std::clamp<int>(level, 0, levels_.size() - 1)].terrain];
}

std::span<const PotentialBlock> Boundaries::potentials(int level, Rows rows) const {
  if (level >= std::ssize(levels_)) return {};
  return itemsIn(levels_[level].potentials, rows);
}

std::span<const Spring> Boundaries::springs(int level, Rows rows) const {
  if (level >= std::ssize(levels_)) return {};
  return itemsIn(levels_[level].springs, rows);
}

}  // namespace farwave
