#pragma once

#include "field/sampling.h"

namespace farwave::spatial {

// What sampleOnce gives in full three dimensions. Throws Stopped.
Samples sample(const Plan& plan, const EventQuery& asked, const SolveControl& control);

}  // namespace farwave::spatial
