#pragma once

#include <span>

#include "solver/plan.h"

namespace farwave {

// A solve with another cell, by which the error of the first is judged.
struct SecondPlan {
  // `cell` is the one that the first plan's tolerance led to.
  SecondPlan(Plan first, double cell);

  [[nodiscard]] double errorOf(double difference, double value) const;
  // Takes the first plan's values, and this one's.
  [[nodiscard]] std::vector<double> errorsOf(std::span<const double> values,
                                             std::vector<double> others) const;

  Plan plan;         // with no tolerance
  double share = 1;  // of the error, that the difference shows
};

}  // namespace farwave
