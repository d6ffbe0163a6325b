#pragma once

#include "field/sampling.h"

// Both take a plan that is `published`.
namespace farwave::published {

// u at each event in the user's amplitude, or the limit of √r·u where the radius is infinite. It
// warns of values that depend on the scene after the chart has lost it.
Samples samplesAt(const Plan& plan, const EventQuery& query, const SolveControl& control);

// The retarded time, in scene units, until which the far field is worth giving.
double endOfFarField(const Plan& plan);

}  // namespace farwave::published
