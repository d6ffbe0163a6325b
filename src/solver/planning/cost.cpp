#include "solver/planning/cost.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "platform/memory.h"
#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/outline.h"
#include "scene/profile.h"
#include "solver/exterior/angular_grid.h"
#include "solver/exterior/exterior.h"
#include "solver/problem/core_layout.h"

namespace farwave {
namespace {

// At effort 1, under a minute of work, within a least and a most time in scene units.
constexpr double nodeStepBudget = 4e10;
constexpr double leastTime = 48;
constexpr double leastTimeInSpace = 16;
constexpr double mostTime = 4000;

// The mesh's six arrays, the step's four, and the two of the first step.
constexpr double bytesPerNode = 12 * sizeof(float);
constexpr double bytesPerNodeInMedia = 5 * sizeof(float);
constexpr double bytesPerLossyNode = 300;
constexpr double bytesPerGradedNode = 350;  // where the density varies, each has a row of its own
// Pieces, rows, and blocks of coefficients; and a patch's share where the outline is rough.
constexpr double bytesPerCellOfWall = 4000;

double bytesInSpace(const Plan& plan, const CoreLayout& layout) {
  constexpr double bytesPerCutCell = 2500;
  const double radius = 1 / layout.frame.cell;
  double area = 0;
  const auto add = [&](const auto& item) {
    if (const auto* outline = std::get_if<Circle>(&item.shape))
      area += 4 * std::numbers::pi * square(outline->radius / plan.cell);
  };
  std::ranges::for_each(plan.scene.obstacles, add);
  std::ranges::for_each(plan.scene.media, add);
  // The step's two fields and the two of the first step; the lattice; the rim's taps.
  const double core = 4 * sizeof(float) * std::pow(layout.frame.side, 3) +
                      11 * std::pow(2 * radius, 3) + 1500 * square(layout.outerRadius);
  // The slices, and the rim's tables.
  const double exterior = sizeof(float) * square(layout.highestDegree) *
                          (60 * (0.3 * layout.highestDegree + 10) + 1500);
  return core + exterior + std::min(area, std::pow(radius, 3)) * bytesPerCutCell;
}

double bytesOf(const Plan& plan, const CoreLayout& layout) {
  const double nodes = square(layout.frame.side);
  double wall = 0;
  for (const Obstacle& obstacle : plan.scene.obstacles)
    wall += boundaryLength(cutOffBeyond(obstacle.shape, {plan.units.center, plan.units.radius})) /
            plan.cell;
  // The slices that are kept, and nine for each one's factors; then the tables of the rim.
  const double slices = layout.samplesPerInterval + 4 * tapCount + 9;
  const double exterior = slices * static_cast<double>(Exterior::sliceSizeFor(
                                       *angularBasis(layout, 0), layout.leastOrder)) +
                          18 * square(layout.familyLength) + 200.0 * layout.familyLength * slices;
  double inMedia = 0;
  for (const Medium& medium : plan.scene.media) {
    const Vec2 size = bounds(medium.shape).size() / plan.cell;
    inMedia += size.x * size.y *
               ((isLossy(medium) ? bytesPerLossyNode : 0) +
                (medium.densityProfile.empty() ? 0 : bytesPerGradedNode));
  }
  return std::min(inMedia, nodes * (bytesPerLossyNode + bytesPerGradedNode)) +
         nodes * (bytesPerNode + (plan.scene.media.empty() ? 0 : bytesPerNodeInMedia)) +
         std::min(wall, nodes / 2) * bytesPerCellOfWall + exterior * sizeof(float);
}

}  // namespace

void measureCost(Plan& plan) {
  const CoreLayout layout(plan);
  plan.cost.grid = 2 * ceilToInt(layout.outerRadius);
  plan.cost.stepsPerSlab = layout.stepsPerInterval() * layout.intervalsPerSlab;
  plan.cost.slabDuration = layout.slabDuration();
  plan.cost.solveBytes = static_cast<std::size_t>(
      (plan.units.space == Space::Full ? bytesInSpace : bytesOf)(plan, layout));
  plan.cost.recordBytes = static_cast<std::size_t>(layout.pictureBytes());
  plan.slabLimit = plan.options.charts.value_or(affordableSlabs(plan));
}

double memoryLimitOf(const SolveOptions& options) {
  // The rest is for the results, and for other programs.
  constexpr double shareOfMachine = 0.75;
  static const double usable = shareOfMachine * usableMemory();
  return options.memoryLimit > 0 ? options.memoryLimit : usable;
}

int affordableSlabs(const Plan& plan) {
  const CoreLayout layout(plan);
  const double duration = layout.slabDuration();
  const double effort = plan.options.effort;
  const double affordable =
      effort * std::min(mostTime / duration, nodeStepBudget / layout.nodeSteps());
  // A fast medium shortens the step, and must not make the least time dearer.
  const double least = std::max(1.0, effort) *
                       std::max((plan.units.space == Space::Full ? leastTimeInSpace : leastTime) *
                                    2 * layout.timeStep,
                                4.0) /
                       duration;
  // It keeps a huge effort within an int.
  constexpr double mostSlabs = 1e8;
  return ceilToInt(std::min(mostSlabs, std::max(affordable, least)));
}

int threadsFor(const Plan& plan, double until) {
  constexpr double leastNodeSteps = 4e6;
  if (plan.method == Method::SingleChart || plan.units.space == Space::Full)
    return plan.options.threads;
  const CoreLayout layout(plan);
  const double steps = std::max(until / layout.frame.cell, layout.interval()) / layout.timeStep;
  const bool brief = !plan.options.steady && steps * square(plan.cost.grid) < leastNodeSteps;
  return brief ? 1 : plan.options.threads;
}

}  // namespace farwave
