#pragma once

#include <map>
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
  // A driven obstacle's value on its samples, which its burst multiplies, and the mean of its
  // square. Obstacles that are driven alike have theirs under the first of them.
  struct Pattern {
    std::size_t sample;
    double value = 0;
    double meanSquare = 0;
  };
  [[nodiscard]] std::span<const Pattern> patternOf(std::size_t obstacle) const;
  // Gives 0 to the samples that are driven, or have no formula. Throws InputError where one is not
  // finite.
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

  double valueOf(Group& group, Vec2 place, double time) const;

  std::vector<Group> groups_;
  std::map<std::size_t, std::vector<Pattern>> patterns_;
  double duration_;
};

}  // namespace farwave
