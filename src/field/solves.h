#pragma once

#include "field/probe.h"

// For an answer that is put together from several solves.
namespace farwave {

// Takes a part's warnings, its error and its work. A warning is given once.
void takeFindings(Samples& whole, const Samples& part);

// Calls solve(index, control) for each, the last first, with up to so many side by side. Empty if
// they were stopped.
std::vector<Samples> solveEach(int count, int atOnce, const SolveOptions& options,
                               const SolveControl& control,
                               const std::function<Samples(int, const SolveControl&)>& solve);

}  // namespace farwave
