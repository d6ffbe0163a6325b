#pragma once

#include "solver/problem/plan_data.h"

namespace farwave {

// Fills in what follows from a plan's cell: its grid, its memory and the charts that it may use.
void measureCost(Plan& plan);

// The bytes that a solve may hold.
double memoryLimitOf(const SolveOptions& options);
// How many charts the core may be stepped through, whatever the options say of charts.
int affordableSlabs(const Plan& plan);

// For withThreads: 1 if a solve up to this time, in scene units, is over before a second thread
// would have paid for its start.
int threadsFor(const Plan& plan, double until);

}  // namespace farwave
