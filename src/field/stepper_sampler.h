#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "field/exterior_sampler.h"
#include "solver/coupled_stepper.h"

namespace farwave {

// Reads events off the core and the exterior as the solve passes them, at sixth order in time.
class StepperSampler {
 public:
  // Values are added to these, at each event's index.
  StepperSampler(CoupledStepper& stepper, std::vector<double>& values)
      : stepper_(stepper),
        values_(values),
        outside_(stepper.layout(), stepper.exterior(), stepper.basis(), values) {}

  // The clock, in scene units, up to which events must have been added before this level is
  // observed.
  [[nodiscard]] static double horizon(const CoreLayout& layout, std::int64_t level) {
    return static_cast<double>(level - firstTap + 1) * layout.timeStep * layout.frame.cell;
  }
  // The core has just been started at this level, so that no stencil can reach further back.
  void startAt(std::int64_t level) { firstLevel_ = level; }
  void addInside(std::uint32_t index, const MeshPoint& point, double time);
  void addOutside(std::uint32_t index, const Event& event) { outside_.add(index, event); }
  void observe(const StepperState& state);

  [[nodiscard]] bool idle() const;
  // Gives up the events that are not complete, and sets their values to 0.
  std::vector<std::uint32_t> takeUnfinished();

 private:
  struct Reading {
    std::uint32_t index;
    std::array<float, tapCount> weights;  // of the levels
  };
  // The events inside the matching radius whose six levels start at one.
  struct Batch {
    std::int64_t firstLevel = 0;
    std::vector<Reading> open;
    std::vector<Taps> taps;
    std::vector<std::pair<Reading, NodeWeights>> nearWalls;
  };
  CoupledStepper& stepper_;
  std::vector<double>& values_;
  std::int64_t firstLevel_ = 0;
  std::vector<Batch> batches_;
  ExteriorSampler outside_;
  std::vector<float> found_;
};

}  // namespace farwave
