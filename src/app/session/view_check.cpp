#include "app/session/view_check.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "field/tolerance.h"
#include "platform/worker.h"
#include "playback/shown_samples.h"
#include "solver/problem/standards.h"

namespace farwave {
namespace {

// In node steps. A few seconds of work, so that solving a dropped slab again keeps up with
// playing.
constexpr double mostPictureWork = 3e9;
constexpr double mostRefinement = 3;

// It follows a trapped wave for as long, so that the amber mark stays where it is.
std::optional<Plan> pictureAt(const SolveOnShow& solve, double cell) {
  const Plan& asked = *solve.plan;
  std::optional<Plan> plan = cell == asked.cell ? asked : withCell(asked, cell);
  if (!plan) return plan;
  const double followed = asked.cell * asked.cost.stepsPerSlab * solve.fullPlan().slabLimit;
  plan->slabLimit = static_cast<int>(std::min<double>(
      std::numeric_limits<int>::max(), std::round(followed / (cell * plan->cost.stepsPerSlab))));
  return plan;
}

bool fitsBudget(const Plan& plan, const ViewRequest& request) {
  const MemoryBudget unbounded{0, std::numeric_limits<std::size_t>::max() / 2};
  return unbounded.grownFor(plan, request.shots.back()).total <=
         std::max(request.budget.total, request.budget.most);
}

// The memory that the finest picture allowed needs for its solve, and 0 if none is finer.
std::size_t bytesOfFinest(const ViewRequest& request) {
  constexpr double step = 1.1;
  const Plan& asked = *request.solve.plan;
  if (asked.tolerance == 0) return 0;
  double cell = std::max(request.cell * std::cbrt(request.work / mostPictureWork),
                         asked.cell / mostRefinement);
  while (cell < request.cell) {
    if (const auto plan = withCell(asked, cell); plan && fitsBudget(*plan, request))
      return plan->cost.solveBytes;
    cell *= step;
  }
  return 0;
}

}  // namespace

ViewVerdict checkView(const ViewRequest& request, const std::stop_token& stop) {
  if (!awaitRest(stop)) return {};
  std::optional<Plan> plan = pictureAt(request.solve, request.cell);
  if (!plan) return {};
  plan->options.effort = request.solve.fullPlan().options.effort;
  plan->options.memoryLimit = std::max(plan->cost.solveBytes, bytesOfFinest(request));
  // The tolerance also sets the level below which a wave counts as silence.
  if (plan->tolerance == 0) plan->tolerance = standardsFor(Quality::Normal).tolerance;
  const auto checked = planToShow(*plan, eventsSpreadOver(*plan, request.shots), {.stop = stop});
  if (!checked) return {};
  ViewVerdict verdict{checked->accuracy};
  if (verdict.accuracy.cell < request.cell) {
    if (std::optional<Plan> finer = pictureAt(request.solve, verdict.accuracy.cell))
      verdict.finer = std::make_shared<const Plan>(std::move(*finer));
  }
  return verdict;
}

}  // namespace farwave
