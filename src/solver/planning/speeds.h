#pragma once

#include <stop_token>

#include "solver/problem/plan_data.h"

namespace farwave {

// Sets the plan's speeds. Returns by how much the media can shorten a wave: a pulse that starts in
// a fast one has the higher frequencies of that.
double findSpeeds(Plan& plan, const std::stop_token& stop);

// Gives each medium whose density varies the one that it has along its outline, which decides
// whether the grid is cut there.
void settleDensities(Scene& scene);
// Sets what the plan's lossy media ask of the time step, once its shortest wave is known.
void findDeficit(Plan& plan);

}  // namespace farwave
