#include "field/probe.h"

#include <algorithm>
#include <cmath>

#include "field/field.h"
#include "field/second_plan.h"
#include "field/tolerance.h"
#include "math/arithmetic.h"

namespace farwave {
namespace {

// The inversion keeps directions, so full three dimensions need only the length of ξ.
std::optional<Event> eventInDomain(const Plan& plan, const ProbePoint& point) {
  const Units& units = plan.units;
  const Vec3 xi = units.axes * Vec3(point.x, point.z) * units.radius;
  const double length = std::hypot(xi.x, xi.y, xi.z);
  const bool turns = units.space == Space::Full && length > 0;
  const std::optional<Event> event =
      plan.firstChart.eventInDomain({turns ? Vec2(length, 0) : Vec2(xi), point.t * units.radius});
  return event && turns ? Event::towards(xi / length, event->radius, event->retardedTime) : event;
}

}  // namespace

Event eventOf(const Units& units, const ProbePoint& point) {
  const Event event = units.eventFromUser(point.x, point.z, point.t);
  // What overflows in scene units is as good as the largest number.
  constexpr double largest = 1e307;
  return {event.direction, std::min(event.radius, largest),
          std::clamp(event.retardedTime, -2 * largest, largest), event.height};
}

Samples probe(const Plan& plan, std::span<const ProbePoint> points, const SolveControl& control) {
  const auto eventAt = [&](std::size_t i) { return eventOf(plan.units, points[i]); };
  return sampleEvents(plan, {points.size(), eventAt}, control);
}

double kelvinUnit(const Units& units) { return spreading(units.space, square(units.radius)); }

double kelvinFactor(const Plan& plan, const Event& event) {
  return kelvinUnit(plan.units) / plan.firstChart.amplitudeAt(event);
}

Samples probeKelvin(const Plan& plan, std::span<const ProbePoint> points,
                    const SolveControl& control) {
  std::vector<IndexedEvent> inside;
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    if (const auto event = eventInDomain(plan, points[i])) inside.push_back({i, *event});
  }
  Samples samples =
      sampleEvents(plan, {inside.size(), [&](std::size_t i) { return inside[i].event; }}, control);
  if (control.stop.stop_requested()) return {};
  for (std::vector<double>* numbers : {&samples.values, &samples.errors}) {
    if (numbers == &samples.errors && numbers->empty()) continue;
    std::vector<double> all(points.size(), NAN);
    for (std::size_t i = 0; i < inside.size(); ++i)
      all[inside[i].index] = (*numbers)[i] * kelvinFactor(plan, inside[i].event);
    *numbers = std::move(all);
  }
  return samples;
}

std::vector<double> estimateErrors(const Plan& plan, std::span<const ProbePoint> points,
                                   std::span<const double> values, const SolveControl& control) {
  const double cell = plan.tolerance > 0 ? probe(plan, points, control).accuracy.cell : plan.cell;
  if (control.stop.stop_requested()) return {};
  const SecondPlan second(plan, cell);
  return second.errorsOf(values, probe(second.plan, points, control).values);
}

}  // namespace farwave
