#pragma once

#include "solver/steady/settled_waves.h"

namespace farwave::spatial {

// What polesBetween gives in the plane, for a range of any width. The scene is kicked at seeded
// places, ever anew and for longer, until its ring-downs leave no pole in doubt. There is a
// shortfall if the work allowed runs out first. Throws Stopped.
PoleList polesOfRinging(const Plan& plan, Vec2 frequencies, const std::stop_token& stop);

}  // namespace farwave::spatial
