#include "solver/grid/layout.h"

#include <numbers>

#include "solver/grid/resample.h"

namespace farwave {
namespace {

// Levels ahead of a chart's start and past its end, so that interpolation has its whole stencil.
constexpr int leadLevels = 3;
constexpr int trailLevels = 4;
// Fine cells from the scene to the seam, and from the seam to the fine grid's edge at the end.
constexpr double seamClearance = 12;
constexpr double fineMargin = 7;
// Cells that are still stepped behind those that the hand-over reads.
constexpr double holeMargin = 9;
// Below this many cells to infinity, a second grid's margins cost more than it saves.
constexpr double leastCellsToNest = 100;

Grid gridToInfinity(double xiStep, double firstTau, double lastTau) {
  Grid grid{xiStep, firstTau, infinityMargin - firstTau / xiStep};
  grid.lastLevel = ceilToInt(grid.level(lastTau)) + trailLevels;
  return grid;
}

double firstTau(double height, double xiStep) {
  return -1 / height - leadLevels * courant * xiStep;
}

// It runs on past infinity, until the next chart's margin has been handed over too.
Grid chainGrid(double xiStep) {
  const ChartEvent edge{{1 / chainHeight + infinityMargin * xiStep, 0}, -1 / chainHeight};
  return gridToInfinity(xiStep, firstTau(chainHeight, xiStep),
                        earlierFromLater(edge, chainShift).point.tau);
}

}  // namespace

double largestCellRatio(double height) { return square(lift(height, 1) + chainShift + 1); }

double Layout::holeAt(int grid, int level) const {
  if (grid == 0) return 0;
  const Surface handOver = Surface::of(grids[grid], -1 / height, chainShift);
  return std::max(0.0, handOver.cellsAt(level - lastTap - 1) - holeMargin);
}

double Layout::cellUpdates() const {
  double updates = 0;
  for (const Grid& grid : grids) {
    updates += std::numbers::pi * square(grid.reach(grid.lastLevel / 2)) * grid.lastLevel;
  }
  return updates;
}

Layout chainLayout(double xiStep) {
  const double seam = 1 + seamClearance * xiStep * square(lift(chainHeight, 1) + chainShift);
  const ChartEvent seamEnd = Chart{0, chainHeight}.chartFromEvent(
      Event::at({seam, 0}, chainShift + lift(chainHeight, seam)));
  const auto lastSceneLevel = [&](const Grid& grid) {
    return ceilToInt(grid.level(seamEnd.tau)) + trailLevels + 1;
  };

  if (1 / chainHeight / xiStep < leastCellsToNest) {
    const Grid only = chainGrid(xiStep);
    return {chainHeight, {only}, seam, std::min(only.lastLevel, lastSceneLevel(only))};
  }
  const Grid coarse = chainGrid(2 * xiStep);
  Grid fine{xiStep, coarse.firstTau};
  fine.lastLevel = lastSceneLevel(fine);
  fine.firstReach = seamEnd.xi.x / xiStep + fineMargin + courant * fine.lastLevel;
  return {chainHeight, {fine, coarse}, seam, fine.lastLevel};
}

Layout tipLayout(double height, double xiStep) {
  const Grid only = gridToInfinity(xiStep, firstTau(height, xiStep), 0);
  // Nearer to the tip the scene is far below a cell, and a profile would reach past infinity.
  constexpr double leastCellsToTip = 24;
  return {height, {only}, 0, std::max(0, floorToInt(only.level(-leastCellsToTip * xiStep)))};
}

Layout wakeLayout(double height, double xiStep) {
  return {height, {gridToInfinity(xiStep, firstTau(height, xiStep), -1 / (wakeGrowth * height))}};
}

}  // namespace farwave
