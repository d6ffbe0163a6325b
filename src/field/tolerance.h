#pragma once

#include <functional>
#include <optional>

#include "field/yardstick.h"

// A solve is checked against a coarser one, and repeated with finer cells until they agree.
namespace farwave {

struct Inquiry {
  EventQuery query;
  Reading reading = Reading::Signals;
  // One solve, if that is not sampleOnce. It is also asked for events near those of the query.
  std::function<Samples(const Plan&, const EventQuery&, const SolveControl&)> solve = {};
  // The solve at the plan's own cell, if that is known.
  std::optional<Samples> first = {};
  bool isPicture = false;  // what is too small or too dark to be seen need not meet the tolerance
  bool refines = true;     // without that, the one solve is only checked
};

// In node steps, for all the solves of one answer.
double workAllowed(const Plan& plan);
Diagnostic toleranceMissed(const Plan& plan, const Accuracy& accuracy, Advice advice);

// The values, to the plan's tolerance if the effort and the memory allow.
Samples answer(const Plan& plan, Inquiry inquiry, const SolveControl& control);

// As sampleOnce, but to the plan's tolerance.
inline Samples sampleEvents(const Plan& plan, const EventQuery& query,
                            const SolveControl& control) {
  return answer(plan, {query}, control);
}

struct CheckedPlan {
  Plan plan;
  Accuracy accuracy;
};

// The plan for a picture, judged on an even sample of the events that it shows. Nothing if it was
// stopped.
std::optional<CheckedPlan> planToShow(const Plan& plan, std::span<const Event> events,
                                      const SolveControl& control);

}  // namespace farwave
