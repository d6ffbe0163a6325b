#include "field/probe.h"

#include <cmath>

#include "field/sampling.h"
#include "solver/tune.h"

namespace farwave {
namespace {

// Halfway between the second order of a corner and the third of a smooth boundary is a safe guess;
// in free space the error falls as the fourth power or faster.
const double coarsening = tune("EC", 1.5);
const double orderWithObstacles = tune("EO", 2.5);
const double orderInFreeSpace = tune("EF", 4);

}  // namespace

Samples probe(const Plan& plan, std::span<const ProbePoint> points, const SolveControl& control) {
  const auto eventAt = [&](std::size_t i) {
    Event event = plan.units.eventFromUser(points[i].x, points[i].t);
    // What overflows in scene units is as good as the largest number.
    constexpr double largest = 1e300;
    return Event{event.direction, std::min(event.radius, largest),
                 std::clamp(event.retardedTime, -2 * largest, largest)};
  };
  return sampleEvents(plan, {points.size(), eventAt}, control);
}

std::vector<double> estimateErrors(const Plan& plan, std::span<const ProbePoint> points,
                                   std::span<const double> values, const SolveControl& control) {
  SolveOptions options = plan.options;
  options.grid.reset();
  options.cell = coarsening * plan.cell;
  Plan other = makePlan(plan.scene, options);
  if (other.cell < *options.cell) {  // the cell is at its largest already
    options.cell = plan.cell / coarsening;
    other = makePlan(plan.scene, options);
  }
  const double order = plan.scene.obstacles.empty() ? orderInFreeSpace : orderWithObstacles;
  const double factor = 1 / std::abs(std::pow(other.cell / plan.cell, order) - 1);
  std::vector<double> errors = probe(other, points, control).values;
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = factor * std::abs(errors[i] - values[i]);
  return errors;
}

}  // namespace farwave
