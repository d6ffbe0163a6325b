#include "solver/planning/cell.h"

#include <algorithm>

#include "scene/incident.h"
#include "scene/infinite.h"
#include "scene/outline.h"
#include "solver/planning/in_space.h"
#include "solver/problem/core_layout.h"
#include "solver/problem/standards.h"

namespace farwave {
namespace {

// The core is wider than the scene by a margin that itself depends on the cell.
double cellForGrid(Plan plan, int grid) {
  if (grid < leastGrid) throw Refusal({Code::GridTooSmall, {}, {leastGrid, 1.0 * grid}});
  double cells = grid / 2.0;
  for (int round = 0; round < 6; ++round) {
    plan.cell = plan.units.radius / cells;
    cells += (grid / 2.0 - CoreLayout(plan).outerRadius) * 0.8;
  }
  return plan.units.radius / cells;
}

// The work grows as the fourth power of the number of cells, so the first solve has fewer than in
// the plane, and fewer still for a loose tolerance.
double cellInSpace(const Plan& plan, const Standards& standards) {
  constexpr double fewestPerWidth = 2.2;
  const double looseness = standards.tolerance > 0 && plan.tolerance > 0
                               ? std::max(1.0, std::cbrt(plan.tolerance / standards.tolerance))
                               : 1;
  const double perWidth = std::max(standards.cellsPerWidth / looseness, fewestPerWidth);
  const double perRadius =
      scatters(plan.scene) ? standards.cellsPerRadius * 2 / 3 : leastCellsPerRadius;
  return std::min(
      {widthInMedia(plan) / perWidth, plan.units.radius / perRadius, finestDetailOf(plan).first});
}

}  // namespace

double widthInMedia(const Plan& plan) {
  return widthOfWave(plan.excitation.shortestWave) * (plan.speeds.slowest / plan.scene.waveSpeed);
}

double cellFor(const Plan& plan) {
  const SolveOptions& options = plan.options;
  const double radius = plan.units.radius;
  if (options.grid) return cellForGrid(plan, *options.grid);
  if (options.cell) return std::min(*options.cell, radius / leastCellsPerRadius);
  const Standards standards = standardsFor(options.quality);
  if (plan.units.space == Space::Full) return cellInSpace(plan, standards);
  // The energy of a Gaussian has the mean k² = (1 + d/2)/σ² in d dimensions.
  const double shorter = plan.units.space == Space::Plane ? 1 : std::sqrt(2.5 / 2);
  return std::min(widthInMedia(plan) / shorter / standards.cellsPerWidth,
                  radius / (scatters(plan.scene) ? standards.cellsPerRadius : leastCellsPerRadius));
}

double tailCellFor(const Plan& plan) {
  if (!scatters(plan.scene)) return plan.units.radius / leastCellsPerRadius;
  double length = 0;
  for (const Obstacle& obstacle : plan.scene.obstacles)
    length += boundaryLength(cutOffBeyond(obstacle.shape, {plan.units.center, plan.units.radius})) /
              plan.units.radius;
  const double least = standardsFor(plan.options.quality).tailCellsPerRadius;
  return plan.units.radius /
         std::clamp(least / 2 * std::sqrt(length), least, mostTailCellsPerRadius);
}

}  // namespace farwave
