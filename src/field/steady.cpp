#include "field/steady.h"

#include "field/second_plan.h"
#include "field/tolerance.h"
#include "scene/diagnostic.h"

namespace farwave {
namespace {

// The real part is u after a quarter of a period, and the imaginary part u at the time 0.
Phasors phasorsAt(const Plan& given, std::size_t count,
                  const std::function<Event(std::size_t)>& eventAtZero, double scale,
                  const SolveControl& control) {
  const Plan plan = steadyPlanOf(given);
  const double frequency = *plan.options.steadyFrequency;
  const auto eventAt = [&](std::size_t i) {
    Event event = eventAtZero(i / 2);
    if (i % 2 == 0) event.retardedTime += 0.25 / (frequency * plan.units.duration());
    return event;
  };
  Phasors phasors = phasorsFrom(
      answer(plan,
             {{.count = 2 * count, .eventAt = eventAt, .eventsPerPoint = 2}, Reading::Phasors},
             control),
      scale);
  phasors.frequency = frequency;
  return phasors;
}

}  // namespace

Plan steadyPlanOf(Plan plan) {
  if (!plan.options.steady) {
    plan.options.steady = true;
    plan = makePlan(plan.whole ? plan.whole->scene : plan.scene, plan.options);
  }
  plan.options.steadyFrequency = steadyFrequencyOf(plan);
  return plan;
}

double steadyFrequencyOf(const Plan& plan) {
  if (plan.options.steadyFrequency) return *plan.options.steadyFrequency;
  const std::vector<double> frequencies = settledFrequencies(plan);
  if (frequencies.size() == 1) return frequencies.front();
  throw Refusal({Code::SeveralFrequencies, {}, frequencies});
}

Phasors probeSteady(const Plan& plan, std::span<const Vec3> places, const SolveControl& control) {
  return phasorsAt(
      plan, places.size(),
      [&](std::size_t i) { return plan.units.eventFromUser(Vec2(places[i]), places[i].z, 0); }, 1,
      control);
}

Phasors steadyFarField(const Plan& plan, std::span<const Direction> directions,
                       const SolveControl& control) {
  const auto eventAt = [&](std::size_t i) { return plan.units.eventAtInfinity(directions[i], 0); };
  return phasorsAt(plan, directions.size(), eventAt, spreading(plan.units.space, plan.units.radius),
                   control);
}

std::vector<double> estimateSteadyErrors(const Plan& plan, std::span<const Vec3> places,
                                         const Phasors& phasors, const SolveControl& control) {
  const SecondPlan second(steadyPlanOf(plan), phasors.accuracy.cell);
  std::vector<double> errors;
  for (const std::complex<double> value : probeSteady(second.plan, places, control).values) {
    const std::complex<double> first = phasors.values[errors.size()];
    errors.push_back(second.errorOf(std::abs(value - first), std::abs(first)));
  }
  return errors;
}

}  // namespace farwave
