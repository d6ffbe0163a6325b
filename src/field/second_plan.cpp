#include "field/second_plan.h"

#include <cmath>

namespace farwave {
namespace {

// Errors fall as the cell to a power p from 2, at walls, to 6, in open water. Against a solve that
// is this much finer the difference is 1 − 1.4^(−p) of the error, or from 0.49 to 0.87.
constexpr double refinement = 1.4;
constexpr double shareOfErrorSeen = 0.7;
// Against a coarser one it is from 0.56 to 2.8, so that serves only where memory is short.
constexpr double coarsening = 1.25;

}  // namespace

SecondPlan::SecondPlan(Plan first, double cell) {
  first.tolerance = 0;
  // As long a time must be affordable.
  first.options.effort *= 1.2 * std::pow(refinement * std::max(1.0, first.cell / cell), 3);
  std::optional<Plan> finer = withCell(first, cell / refinement);
  if (finer) share = shareOfErrorSeen;
  plan = finer ? std::move(*finer) : withCell(first, cell * coarsening).value_or(first);
}

double SecondPlan::errorOf(double difference, double value) const {
  constexpr double rounding = 3e-6;  // of float, which no cell gets below
  return std::hypot(difference / share, rounding * value);
}

std::vector<double> SecondPlan::errorsOf(std::span<const double> values,
                                         std::vector<double> others) const {
  for (std::size_t i = 0; i < others.size(); ++i)
    others[i] = errorOf(others[i] - values[i], values[i]);
  return others;
}

}  // namespace farwave
