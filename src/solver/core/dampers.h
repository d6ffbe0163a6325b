#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "solver/core/biquad.h"
#include "solver/core/leapfrog.h"
#include "solver/core/medium_loss.h"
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

  Dampers(const Discretisation& grid, const Leapfrog& leapfrog, const MediumLoss* loss,
          std::span<const WallSample> samples);
  Dampers(const Dampers&) = delete;
  Dampers& operator=(const Dampers&) = delete;
  ~Dampers();

  [[nodiscard]] Memory restingMemory() const { return Memory(stateCount_, Vec2(0)); }
  void beforeStep(const CoreFields& fields);
  void afterStep(CoreFields& fields, Memory& memory);

 private:
  struct Damper {
    NodeWeights trace;
    NodeWeights response;
    double resistance;  // the change of u over two steps that a force of 1 goes with
    Biquad filter;
    // A measured wall's branches, by which the change of u is filtered, and their first state.
    const std::vector<Biquad>* branches = nullptr;
    std::size_t firstState = 0;
    double admittance = 1;  // what they pass at once
  };
  struct System;

  static Biquad filterFor(double excess, double timeStep);

  void addBranches(Damper& damper, const MeasuredImpedance& measured, double step);

  std::map<const MeasuredImpedance*, std::vector<Biquad>> branches_;
  std::size_t stateCount_ = 0;
  std::vector<Damper> dampers_;
  std::unique_ptr<System> system_;
};

}  // namespace farwave
