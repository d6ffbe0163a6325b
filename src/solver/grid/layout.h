#pragma once

#include <array>
#include <vector>

#include "solver/grid/grid.h"

namespace farwave {

// In scene units. Each chart of the chain starts this much later than the one before.
inline constexpr double chainShift = 1;
inline constexpr double chainHeight = 4;
// The published method does best with a lower apex than the chain.
inline constexpr double singleChartHeight = 2;
// Once the short waves have gone, each chart is this many times higher than the one before.
inline constexpr double wakeGrowth = 4;

// Cells of the outermost grid that lie beyond infinity.
inline constexpr int infinityMargin = 28;
// The coarse grid copies the fine one on a ring of this many of its cells inside the seam.
inline constexpr int seamWidth = 7;

// The largest physical cell inside the scene, in units of Δξ.
double largestCellRatio(double height);

// The grids of a chart. Obstacles and sources live on the first. If there is a second, the first
// covers only the scene, and the second carries the outgoing waves to infinity on cells twice the
// size. Both hold Y = V − δτ²V/12, with the step of the first.
struct Layout {
  double height = 0;
  std::vector<Grid> grids;
  double seamRadius = 0;   // physical, and clear of the scene; inside it the first grid is read
  int lastSceneLevel = 0;  // of the first grid; obstacles and sources are dropped after it

  [[nodiscard]] const Grid& fine() const { return grids.front(); }
  [[nodiscard]] const Grid& outermost() const { return grids.back(); }
  [[nodiscard]] bool nested() const { return grids.size() > 1; }
  [[nodiscard]] int gridAt(double radius) const { return nested() && radius >= seamRadius ? 1 : 0; }
  // The weight of δτ²Y, in a grid's own steps, that turns Y into V.
  [[nodiscard]] double numerovWeight(int grid) const { return grid == 0 ? 1.0 / 12 : 1.0 / 48; }
  [[nodiscard]] std::array<int, 2> lastLevels() const {
    return {fine().lastLevel, nested() ? outermost().lastLevel : -1};
  }
  // Cells within this radius have passed into the next chart, and need not be stepped.
  [[nodiscard]] double holeAt(int grid, int level) const;
  [[nodiscard]] double cellUpdates() const;
};

// A chart that runs until the next one of the chain can take over.
Layout chainLayout(double xiStep);
// A chart on one grid that runs to the tip of its cone.
Layout tipLayout(double height, double xiStep);
// A chart on one grid, with no obstacles, that runs until a higher one with its apex takes over.
Layout wakeLayout(double height, double xiStep);

}  // namespace farwave
