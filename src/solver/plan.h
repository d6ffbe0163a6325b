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

}  // namespace farwave
