#pragma once

#include "kelvin/bounded_problem.h"
#include "solver/problem/plan_data.h"

// Plans the paper's method. A grid in the options overrides the plan's cell, and one that is too
// small throws Refusal.
namespace farwave {

inline kelvin::Problem problemOf(const Plan& plan) {
  return {plan.scene, plan.units, plan.cell, plan.excitation.amplitude};
}

// Names the first item that the method cannot take. For as long as the chart resolves the scene, no
// stencil may reach through a wall, and no gap may fall between two nodes.
std::optional<Diagnostic> objectionToSingleChart(const Plan& plan);

// Sets the cell and the cost.
void measureSingleChart(Plan& plan);

}  // namespace farwave
