#include "app/session/solve_on_show.h"

#include <algorithm>
#include <cmath>

namespace farwave {

Plan SolveOnShow::fullPlan() const {
  constexpr double mostCharts = 1e9;
  // Of the work that a command may spend. Every edit and pause starts it again, unasked.
  constexpr double refiningEffort = 0.15;
  Plan full = *plan;
  full.slabLimit = static_cast<int>(std::min(mostCharts, std::ldexp(plan->slabLimit, doublings)));
  full.options.effort = std::ldexp(refiningEffort * plan->options.effort / windowEffort, doublings);
  if (!checked) full.tolerance = 0;
  return full;
}

SolveOnShow unchecked(SolveOnShow solve) {
  // With no tolerance it stays the same request, which is then solved only once.
  if (solve.plan->tolerance > 0) solve.checked = false;
  return solve;
}

}  // namespace farwave
