#include "field/published_samples.h"

#include <fmt/format.h>

#include <algorithm>

#include "solver/grid/parallel.h"
#include "solver/published/sampler.h"

namespace farwave::published {
namespace {

// In scene units.
double lastResolvedTime() { return theChart().apex + lastResolvedHeight(); }

// Waves that have left need no more of the scene.
bool losesNothing(const Plan& plan) {
  return plan.scene.obstacles.empty() &&
         plan.sourcesEnd < lastResolvedTime() * plan.units.duration();
}

}  // namespace

Samples samplesAt(const Plan& plan, const EventQuery& query, const SolveControl& control) {
  std::optional<std::vector<double>> values;
  withThreads(plan.options.threads, [&] {
    values = sample(plan, query.count, query.eventAt, control.progress, control.stop);
  });
  if (!values) return {};
  Samples samples;
  samples.values = std::move(*values);
  samples.loudest = plan.amplitude;
  // The cone fills about a quarter of its box.
  samples.accuracy = {.cell = plan.cell,
                      .nodeSteps = 0.25 * plan.grid * plan.grid * plan.stepsPerChart};
  if (losesNothing(plan)) return samples;

  const double last = lastResolvedTime();
  std::size_t late = 0;
  for (std::size_t i = 0; i + query.aids < query.count; ++i) {
    // The latest time at which anything in the scene can reach the event.
    const Event event = query.eventAt(i);
    if (event.retardedTime + std::min(event.radius, 1.0) > last) ++late;
  }
  if (late == 0) return samples;
  samples.resolvedUntil = last * plan.units.duration();
  samples.warnings.push_back(
      fmt::format("the last chart does not resolve the scene after t = {:.6g}, and {} values "
                  "depend on later times; leave out --charts to follow the waves further",
                  samples.resolvedUntil, late));
  return samples;
}

// What is in the scene when it is lost takes until one crossing of its radius more to leave. In
// free space the wake follows, until the cells at infinity are as long as the scene.
double endOfFarField(const Plan& plan) {
  const double left = lastResolvedTime() + 1;
  if (!losesNothing(plan)) return left;
  return std::max(left, theChart().apex + std::sqrt(1 / ChartGrid(plan).xiStep));
}

}  // namespace farwave::published
