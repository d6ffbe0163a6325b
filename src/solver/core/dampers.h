#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solver/core/leapfrog.h"
#include "solver/core/node_weights.h"
#include "solver/core/wall_samples.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// The force −u_t/(cZ) on the impedance walls that leave u free. It is centred in time and so
// implicit, which makes it stable for every Z.
class Dampers {
 public:
  // What the dampers remember from step to step.
  using Memory = std::vector<Vec2>;

  Dampers(const Discretisation& grid, const Leapfrog& leapfrog,
          std::span<const WallSample> samples);
  Dampers(const Dampers&) = delete;
  Dampers& operator=(const Dampers&) = delete;
  ~Dampers();

  [[nodiscard]] Memory restingMemory() const { return Memory(dampers_.size(), Vec2(0)); }
  void beforeStep(const CoreFields& fields);
  void afterStep(CoreFields& fields, Memory& memory);

 private:
  // A recursive filter of second order.
  struct Biquad {
    std::array<double, 3> input{1, 0, 0};
    std::array<double, 2> output{0, 0};
  };
  struct Damper {
    NodeWeights trace;
    NodeWeights response;
    double resistance;  // the change of u over two steps that a force of 1 goes with
    Biquad filter;
  };
  struct System;

  static Biquad filterFor(double excess, double timeStep);

  std::vector<Damper> dampers_;
  std::unique_ptr<System> system_;
};

}  // namespace farwave
