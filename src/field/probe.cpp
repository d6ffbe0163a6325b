#include "field/probe.h"

#include <algorithm>
#include <cmath>

#include "field/second_plan.h"
#include "field/tolerance.h"

namespace farwave {

Samples probe(const Plan& plan, std::span<const ProbePoint> points, const SolveControl& control) {
  const auto eventAt = [&](std::size_t i) {
    Event event = plan.units.eventFromUser(points[i].x, points[i].t);
    // What overflows in scene units is as good as the largest number.
    constexpr double largest = 1e307;
    return Event{event.direction, std::min(event.radius, largest),
                 std::clamp(event.retardedTime, -2 * largest, largest)};
  };
  return sampleEvents(plan, {points.size(), eventAt}, control);
}

std::vector<double> estimateErrors(const Plan& plan, std::span<const ProbePoint> points,
                                   std::span<const double> values, const SolveControl& control) {
  const double cell = plan.tolerance > 0 ? probe(plan, points, control).accuracy.cell : plan.cell;
  if (control.stop.stop_requested()) return {};
  return estimateErrors(plan, cell, points, values, control);
}

std::vector<double> estimateErrors(const Plan& plan, double cell,
                                   std::span<const ProbePoint> points,
                                   std::span<const double> values, const SolveControl& control) {
  const SecondPlan second(plan, cell);
  std::vector<double> errors = probe(second.plan, points, control).values;
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = second.errorOf(errors[i] - values[i], values[i]);
  return errors;
}

}  // namespace farwave
