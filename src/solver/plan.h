#pragma once

#include <optional>
#include <stop_token>

#include "solver/problem/plan_data.h"

namespace farwave {

// Takes a valid scene. Throws InputError for one that cannot be solved within the limits.
Plan makePlan(const Scene& scene, const SolveOptions& options);
// The same, but nothing if it is stopped.
std::optional<Plan> makePlan(const Scene& scene, const SolveOptions& options,
                             const std::stop_token& stop);

// The same solve with another cell, and with all else that limits its accuracy in proportion.
// Nothing if that is past the limits of size or memory.
std::optional<Plan> withCell(Plan plan, double cell);

// The same solve, with the cell that it would have if no medium were slower than this.
std::optional<Plan> resolvingSpeed(Plan plan, double slowest);

// With every endless tone at this frequency. A plan keeps its grid.
Scene retuned(Scene scene, double frequency);
Plan retuned(Plan plan, double frequency);
// The same grid, for the plan's scene with other sources that fit it.
Plan withSources(Plan plan, Scene scene);

}  // namespace farwave
