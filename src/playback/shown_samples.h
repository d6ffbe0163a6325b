#pragma once

#include <cstddef>
#include <functional>

#include "field/probe.h"
#include "playback/camera.h"

namespace farwave {

// What a shot shows at some events: u or its mean square, whole or scattered. The numbers come from
// the solver, as those of probe() do, and owe nothing to the picture's volumes. Of the shot, only
// the quantity and `scattered` count. Inside an obstacle the value is 0, with no warning.
Samples sampleShown(const Plan& plan, const Shot& shot, std::size_t count,
                    const std::function<Event(std::size_t)>& eventAt, const SolveControl& control);

// A few hundred of the events that the shots show, by which to judge their error.
std::vector<Event> eventsSpreadOver(const Plan& plan, std::span<const Shot> shots);

}  // namespace farwave
