#pragma once

#include "solver/plan.h"

namespace farwave {

// Fills in what follows from a plan's cell: its grid, its memory and the charts that it may use.
void measureCost(Plan& plan);

}  // namespace farwave
