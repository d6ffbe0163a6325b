#include "solver/published/planning.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "io/input_error.h"
#include "solver/mesh/outline.h"
#include "solver/published/chart_solver.h"
#include "solver/published/stencil.h"

namespace farwave::published {
namespace {

// With fewer, the band of initial data and the edge's margin are a good part of the scene.
constexpr int leastGrid = 121;
// Far more than any memory holds. It keeps the counts in range until the plan is refused.
constexpr double mostGrid = 1e6;

// The grid is the nodes across the cone's base.
double cellForGrid(const Plan& plan, double grid) {
  return 2 / theChart().height / (grid - 1) * cellPerXiStep() * plan.units.radius;
}

double cellOf(const Plan& plan) {
  const std::optional<int> grid = plan.options.grid;
  if (grid && *grid < leastGrid) {
    throw InputError(fmt::format("--grid: must be at least {}, not {}", leastGrid, *grid));
  }
  return std::clamp(grid ? cellForGrid(plan, *grid) : plan.cell, cellForGrid(plan, mostGrid),
                    cellForGrid(plan, leastGrid));
}

// Whether the region has a part that is narrower than the width, a corner aside. Such a part does
// not come back when the outline is moved inward and out again.
bool hasNarrowPart(const Outline& region, double width, double tolerance) {
  if (areaOf(region) < perimeterOf(region) * width / 4) return true;
  return !difference(region, grown(grown(region, -width / 2), width / 2 + tolerance)).empty();
}

bool holdsObstacles(const Plan& plan) {
  const Units& units = plan.units;
  const double cell = cellOf(plan) / units.radius * lastResolvedCellPerXiStep() / cellPerXiStep();
  // A bulge as small as this is not a feature.
  const double tolerance = cell / 16;
  const Similarity intoScene{
      .shift = -units.center, .pivot = units.center, .scale = 1 / units.radius};
  Outline solids;
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    const auto* wall = std::get_if<Wall>(&obstacle.shape);
    if (wall != nullptr && wall->thickness < stencilReach * cell * units.radius) return false;
    const Outline outline = outlineOf(transformed(obstacle.shape, intoScene), tolerance / 4);
    if (hasNarrowPart(outline, stencilReach * cell, tolerance)) return false;
    solids.insert(solids.end(), outline.begin(), outline.end());
  }
  const Outline surroundings = outlineOf(Circle{{0, 0}, 2}, tolerance);
  return !hasNarrowPart(difference(surroundings, solids), cell, tolerance);
}

}  // namespace

bool covers(const Plan& plan) {
  const auto isPlainDirichlet = [](const Obstacle& obstacle) {
    return obstacle.boundary == Boundary::Soft && obstacle.value.empty();
  };
  const auto isAtRest = [&](const Source& source) {
    if (const auto* pulse = std::get_if<Pulse>(&source)) {
      // One that overlaps a wall needs the core's heat flow.
      return std::ranges::all_of(plan.scene.obstacles, [&](const Obstacle& obstacle) {
        return signedDistance(obstacle.shape, pulse->center) >= 0.99 * footprint(source).radius;
      });
    }
    const auto* tone = std::get_if<Tone>(&source);
    return !std::holds_alternative<PlaneWave>(source) && (tone == nullptr || tone->path.size() < 2);
  };
  return plan.options.charts == 1 && plan.scene.space == Space::Plane &&
         endlessFrequencies(plan.scene).empty() &&
         std::ranges::all_of(plan.scene.sources, isAtRest) && plan.scene.media.empty() &&
         std::ranges::all_of(plan.scene.obstacles, isPlainDirichlet) && holdsObstacles(plan);
}

void measure(Plan& plan) {
  plan.cell = cellOf(plan);
  const ChartGrid grid(plan);
  plan.firstChart = theChart();
  plan.grid = static_cast<int>(std::lround(2 / theChart().height / grid.xiStep)) + 1;
  plan.stepsPerChart = grid.lastLevel;
  plan.chartLimit = 1;
  plan.solveBytes = static_cast<std::size_t>(ChartSolver::bytesFor(grid));
  plan.recordBytes = static_cast<std::size_t>(sizeof(std::int16_t) * square(2 * grid.half + 1) *
                                              grid.lastLevel * courant);
}

}  // namespace farwave::published
