#include "solver/planning/single_chart.h"

#include <algorithm>
#include <cstdint>

#include "kelvin/solver.h"
#include "kelvin/stencil.h"
#include "scene/diagnostic.h"
#include "scene/outline.h"
#include "solver/planning/cell.h"

namespace farwave {
namespace {

using kelvin::cellPerXiStep;
using kelvin::stencilReach;

// Far more than any memory holds. It keeps the counts in range until the plan is refused.
constexpr double mostGrid = 1e6;

// The grid is the nodes across the cone's base.
double chartCellForGrid(const Plan& plan, double grid) {
  return 2 / chartOfUnitDisc().height / (grid - 1) * cellPerXiStep() * plan.units.radius;
}

double cellOf(const Plan& plan) {
  const std::optional<int> grid = plan.options.grid;
  if (grid && *grid < leastGrid) {
    throw Refusal({Code::GridTooSmall, {}, {leastGrid, 1.0 * *grid}});
  }
  return std::clamp(grid ? chartCellForGrid(plan, *grid) : plan.cell,
                    chartCellForGrid(plan, mostGrid), chartCellForGrid(plan, leastGrid));
}

// A point of a part of the region that is narrower than the width, a corner aside. Such a part does
// not come back when the outline is moved inward and out again.
std::optional<Vec2> narrowPartOf(const Outline& region, double width, double tolerance) {
  const Outline narrow =
      areaOf(region) < perimeterOf(region) * width / 4
          ? region
          : difference(region, grown(grown(region, -width / 2), width / 2 + tolerance));
  return narrow.empty() ? std::nullopt : std::optional(narrow.back().front());
}

Diagnostic objection(ItemRef::List list, std::size_t index, Advice why) {
  return {Code::SingleChartDeclined, {{list, index}}, {}, why};
}

std::optional<Diagnostic> objectionToObstacles(const Plan& plan) {
  const Units& units = plan.units;
  const std::vector<Obstacle>& obstacles = plan.scene.obstacles;
  const double cell =
      cellOf(plan) / units.radius * kelvin::lastResolvedCellPerXiStep() / cellPerXiStep();
  // A bulge as small as this is not a feature.
  const double tolerance = cell / 16;
  Outline solids;
  for (std::size_t i = 0; i < obstacles.size(); ++i) {
    if (isInfinite(obstacles[i].shape))
      return objection(ItemRef::List::Obstacles, i, Advice::OnlyFiniteWalls);
    if (obstacles[i].boundary != Boundary::Soft || !obstacles[i].value.empty())
      return objection(ItemRef::List::Obstacles, i, Advice::OnlySoftWalls);
    const auto* wall = std::get_if<Wall>(&obstacles[i].shape);
    const Outline outline = outlineOf(shapeInSceneUnits(obstacles[i].shape, units), tolerance / 4);
    if ((wall != nullptr && wall->thickness < stencilReach * cell * units.radius) ||
        narrowPartOf(outline, stencilReach * cell, tolerance))
      return objection(ItemRef::List::Obstacles, i, Advice::OnlyThickWalls);
    solids.insert(solids.end(), outline.begin(), outline.end());
  }
  const Outline fluid = difference(outlineOf(Circle{{0, 0}, 2}, tolerance), solids);
  const std::optional<Vec2> gap = narrowPartOf(fluid, cell, tolerance);
  if (!gap) return std::nullopt;
  const auto nearest = std::ranges::min_element(obstacles, {}, [&](const Obstacle& obstacle) {
    return signedDistance(obstacle.shape, units.userFromScene(*gap));
  });
  return objection(ItemRef::List::Obstacles, nearest - obstacles.begin(), Advice::OnlyWideGaps);
}

}  // namespace

std::optional<Diagnostic> objectionToSingleChart(const Plan& plan) {
  const Scene& scene = plan.scene;
  if (scene.space != Space::Plane) return {{Code::SingleChartDeclined, {}, {}, Advice::OnlyPlane}};
  if (!scene.media.empty()) return objection(ItemRef::List::Media, 0, Advice::OnlyOneMedium);
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    const Source& source = scene.sources[i];
    const auto* tone = std::get_if<Tone>(&source);
    if (std::holds_alternative<PlaneWave>(source) || std::holds_alternative<Beam>(source) ||
        (tone != nullptr && (tone->path.size() > 1 || tone->isPoint())) ||
        (burstOf(source) != nullptr && burstOf(source)->isEndless()))
      return objection(ItemRef::List::Sources, i, Advice::OnlyShortSources);
    // A pulse that overlaps a wall needs the core's heat flow.
    const auto* pulse = std::get_if<Pulse>(&source);
    if (pulse != nullptr && std::ranges::any_of(scene.obstacles, [&](const Obstacle& obstacle) {
          return signedDistance(obstacle.shape, pulse->center) < 0.99 * footprint(source).radius;
        }))
      return objection(ItemRef::List::Sources, i, Advice::OnlyClearPulses);
  }
  return objectionToObstacles(plan);
}

void measureSingleChart(Plan& plan) {
  plan.cell = cellOf(plan);
  const kelvin::ChartGrid grid(problemOf(plan));
  plan.cost.grid = static_cast<int>(std::lround(2 / chartOfUnitDisc().height / grid.xiStep)) + 1;
  plan.cost.stepsPerSlab = grid.lastLevel;
  plan.slabLimit = 1;
  plan.cost.solveBytes = static_cast<std::size_t>(kelvin::ChartSolver::bytesFor(grid));
  plan.cost.recordBytes = static_cast<std::size_t>(
      sizeof(std::int16_t) * square(2 * grid.half + 1) * grid.lastLevel * kelvin::courant);
}

}  // namespace farwave
