#pragma once

#include "field/field.h"
#include "field/sampling.h"

namespace farwave {

// Tones in open water, or over a flat ground, have a closed form and need no grid. Null for any
// other scene, for a listener who is within a tone, and where the grid is as quick.
std::unique_ptr<SlabSource> openWaterSlab(const Plan& plan, const EventQuery& query, double latest);

}  // namespace farwave
