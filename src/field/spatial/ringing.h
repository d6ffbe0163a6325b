#pragma once

#include "field/spatial/settled.h"
#include "solver/steady/settled_waves.h"

namespace farwave::spatial {

// What polesBetween gives in the plane, for a range of any width. The scene is kicked at seeded
// places, ever anew and for longer, until its ring-downs leave no pole in doubt. There is a
// shortfall if the work allowed runs out first. Throws Stopped.
PoleList polesOfRinging(const Plan& plan, Vec2 frequencies, const std::stop_token& stop);

// The plan to make a stepper of. A grid leaves out each closed room that holds no source, so that
// of a resonance gets silent ones all over.
Plan planOfStepper(Plan plan);

// The shape of the plan's resonance, which is 1 where it is greatest. Throws Stopped.
SettledPhasors shapeOfResonance(Stepper& stepper, const Plan& plan, const Places& places,
                                const std::stop_token& stop);

}  // namespace farwave::spatial
