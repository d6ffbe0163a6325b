#pragma once

#include "app/session/actions.h"
#include "app/session/live_solve.h"
#include "app/session/measurements.h"
#include "app/session/shell.h"

namespace farwave {

// The resonances' section of the Measure tab. A click on one makes it ring.
void drawResonances(const Measurement<SweepRequest, Resonances>& found, LiveSolve& solve,
                    MeasureChoices& choices, Actions& actions);

}  // namespace farwave
