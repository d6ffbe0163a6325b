#include "solver/planning/cost.h"

#include <numbers>

#include "solver/boundary/solids.h"
#include "solver/grid/layout.h"

namespace farwave {
namespace {

// At effort 1, about ten seconds of work on two cores, within a least and a most number of charts.
constexpr double updateBudget = 8e10;
constexpr double leastChartLimit = 48;
constexpr double mostChartLimit = 4000;

Layout layoutOf(const Plan& plan) {
  const double xiStep = plan.cell / plan.units.radius / largestCellRatio(plan.firstChart.height);
  return plan.options.charts == 1 ? tipLayout(plan.firstChart.height, xiStep) : chainLayout(xiStep);
}

// The bytes of the potentials and springs of one chart.
double boundaryBytes(const Plan& plan, const Layout& layout) {
  constexpr double bandCells = 12;
  constexpr double springCells = 7;
  constexpr double bytesPerCell = 8;
  constexpr double bytesPerSpring = 56;
  const double sceneCells = layout.fine().slice(layout.lastSceneLevel / 3).cellsTo(1);
  double band = 0;
  double springs = 0;
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    const double length =
        boundaryLength(obstacle.shape) / plan.units.radius * sceneCells + bandCells;
    band += bandCells * length;
    if (usesSprings(obstacle)) springs += springCells * length;
  }
  const double area = std::numbers::pi * square(sceneCells + bandCells);
  return layout.lastSceneLevel *
         (bytesPerCell * std::min(band, area) + bytesPerSpring * std::min(springs, area));
}

}  // namespace

void measureCost(Plan& plan) {
  const Layout layout = layoutOf(plan);
  const Grid& outermost = layout.outermost();
  plan.grid = 2 * ceilToInt(outermost.firstReach * outermost.xiStep / layout.fine().xiStep) + 1;
  plan.stepsPerChart = ceilToInt(outermost.lastLevel * outermost.xiStep / layout.fine().xiStep);

  // Two levels, the hand-over's two and its sheets, and the wake's copies; then the scene's
  // lattices.
  constexpr double planesPerGrid = 10;
  constexpr double planesOfScene = 40;
  double cells = planesOfScene * square(2 * layout.fine().slice(0).cellsTo(1) + 40);
  double texels = 0;
  for (const Grid& grid : layout.grids) {
    cells += planesPerGrid * square(2 * grid.firstReach + 40);
    const bool inner = layout.nested() && &grid == &layout.fine();
    const double across =
        2 * (inner ? grid.slice(0).cellsTo(layout.seamRadius) : grid.firstReach - infinityMargin);
    texels += square(across) * grid.lastLevel / 2;
  }
  if (plan.options.charts && layout.nested()) cells += planesPerGrid / 2 * square(plan.grid);
  plan.solveBytes = static_cast<std::size_t>(sizeof(float) * cells + boundaryBytes(plan, layout));
  plan.recordBytes = static_cast<std::size_t>(2 * texels);

  const double effort = plan.options.effort;
  const double affordable = effort * std::min(mostChartLimit, updateBudget / layout.cellUpdates());
  constexpr double mostCharts = 1e8;
  plan.chartLimit = plan.options.charts.value_or(ceilToInt(
      std::min(mostCharts, std::max(affordable, leastChartLimit * std::max(1.0, effort)))));
}

}  // namespace farwave
