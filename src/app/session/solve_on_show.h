#pragma once

#include <memory>

#include "solver/plan.h"

namespace farwave {

// A trapped wave gets this share of the work that a command would give it, until the user asks for
// more.
inline constexpr double windowEffort = 0.04;

// The solve that an instrument repeats.
struct SolveOnShow {
  std::shared_ptr<const Plan> plan;  // at the quality's own cell, however fine the picture's is
  int doublings = 0;                 // of the work on a trapped wave, one for each Go on
  bool checked = true;               // against the plan's tolerance
  bool operator==(const SolveOnShow&) const = default;

  // It follows a trapped wave as far as the picture does, and has a few seconds of work for
  // refining.
  [[nodiscard]] Plan fullPlan() const;
};

// The same with one solve, and so sooner.
SolveOnShow unchecked(SolveOnShow solve);

}  // namespace farwave
