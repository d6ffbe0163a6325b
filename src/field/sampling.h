#pragma once

#include <functional>
#include <vector>

#include "field/probe.h"
#include "solver/solver.h"

// What probes, the far field and recordings share.
namespace farwave {

// The user's time at which a chart starts at the centre of the scene.
double startTime(const Plan& plan, const Chart& chart);

struct EventQuery {
  std::size_t count = 0;
  std::function<Event(std::size_t)> eventAt;
};

// u at each event in the user's amplitude, or the limit of √r·u where the radius is infinite.
Samples sampleEvents(const Plan& plan, const EventQuery& query, const SolveControl& control);

}  // namespace farwave
