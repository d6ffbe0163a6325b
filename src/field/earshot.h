#pragma once

#include "field/sampling.h"

namespace farwave {

// A slow medium needs fine cells only if it can be heard. Behind a great enough change of
// impedance, with no source and no listener in it, all that it sends back is within the tolerance.
// This is the plan without those cells, if that saves much. The check of the error still sees what
// they would have changed.
std::optional<Plan> planWithinEarshot(const Plan& plan, const EventQuery& query);

}  // namespace farwave
