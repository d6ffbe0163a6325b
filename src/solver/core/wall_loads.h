#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solver/core/dampers.h"
#include "solver/core/wall_values.h"

namespace farwave {

// What walls with a value or an impedance add to a step.
class WallLoads {
 public:
  struct Memory {
    Dampers::Memory dampers;
    std::vector<Vec2> yielding;  // each mode's amplitude and its rate, as of the last step
  };

  WallLoads(const Plan& plan, const Discretisation& grid, const Leapfrog& leapfrog);

  // A wall that yields starts with the value of the initial data on it, which changes their v.
  [[nodiscard]] Memory memoryAtStart(CoreFields& fields) const;
  // Around the step that begins at this level. `driven` is false while every value is known to be
  // 0.
  void beforeStep(std::int64_t level, bool driven, const CoreFields& fields, Memory& memory);
  void afterStep(CoreFields& fields, Memory& memory);

 private:
  // The load is gain·(p + curvature·δt²p), which cancels the error of second order.
  struct Driven {
    std::size_t sample;
    NodeWeights response;
    double gain;
    double curvature;
  };
  // A YieldingMode, laid out for the step.
  struct Yielding {
    NodeWeights dirichletLinks;
    NodeWeights response;
    double stiffness;
    double mobility;  // Δt/2 over the admittance
    std::vector<Term> drives;
  };

  void evaluateAround(std::int64_t level);

  double timeStep_;
  std::vector<WallSample> samples_;
  WallValues formulas_;
  Dampers dampers_;
  std::vector<Driven> driven_;
  std::vector<Yielding> yielding_;
  std::array<std::vector<double>, 3> values_;  // at the levels before, at and after `level_`
  std::int64_t level_ = -2;
  bool isDriven_ = false;
};

}  // namespace farwave
