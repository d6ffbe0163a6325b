#pragma once

#include <span>
#include <vector>

#include "scene/formula.h"
#include "solver/core/wall_samples.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// The walls' formulas for their samples, in the grid's units and in multiples of the plan's
// amplitude. A sample takes a smooth one at its point, and any other as a mean over its edges.
class WallValues {
 public:
  WallValues(const Plan& plan, const Discretisation& grid, std::span<const WallSample> samples);

  [[nodiscard]] bool empty() const { return groups_.empty(); }
  // Gives 0 to the samples that have no formula. Throws InputError where one is not finite.
  void evaluate(double time, std::span<double> values);

 private:
  struct Point {
    std::size_t sample;
    Vec2 place;  // in the user's units
    double weight;
  };
  struct Group {
    Formula formula;
    int obstacle;
    double scale;
    std::vector<Point> points = {};
  };

  static std::vector<Point> pointsOf(const Plan& plan, const Discretisation& grid,
                                     const Formula& formula, std::span<const WallSample> samples,
                                     std::span<const std::size_t> indices);

  std::vector<Group> groups_;
  double duration_;
};

}  // namespace farwave
