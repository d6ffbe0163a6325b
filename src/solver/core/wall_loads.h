#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "scene/emitter.h"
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

  WallLoads(const Plan& plan, const Discretisation& grid, const Leapfrog& leapfrog,
            const MediumLoss* loss = nullptr);

  // A wall that yields starts with the value of the initial data on it, which changes their v.
  [[nodiscard]] Memory memoryAtStart(CoreFields& fields) const;
  // What gives the walls their values.
  struct Drive {
    bool hasFormulas = false;  // false while every one is known to be 0
    std::span<const DrivenSurface> surfaces = {};
    double since = 0;  // in scene units; surfaces that started before then are left out
  };

  // Around the step that begins at this level. The dampers answer to all else, and so come last.
  void beforeStep(std::int64_t level, const Drive& drive, const CoreFields& fields, Memory& memory);
  void afterStep(CoreFields& fields, Memory& memory);
  void damp(CoreFields& fields, Memory& memory) { dampers_.afterStep(fields, memory.dampers); }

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

  void evaluateAt(double time, const Drive& drive, std::vector<double>& values);
  void evaluateAround(std::int64_t level, const Drive& drive);

  double timeStep_;
  double cell_;
  std::vector<WallSample> samples_;
  WallValues formulas_;
  Dampers dampers_;
  std::vector<Driven> driven_;
  std::vector<Yielding> yielding_;
  std::array<std::vector<double>, 3> values_;  // at the levels before, at and after `level_`
  std::int64_t level_ = -2;
  const DrivenSurface* surfaces_ = nullptr;  // that those are of
  bool isDriven_ = false;
};

}  // namespace farwave
