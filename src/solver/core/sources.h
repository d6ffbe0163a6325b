#pragma once

#include <cstdint>
#include <vector>

#include "scene/emitter.h"
#include "solver/core/leapfrog.h"
#include "solver/core/node_weights.h"
#include "solver/mesh/discretisation.h"
#include "solver/mesh/interpolant.h"

namespace farwave {

// `data` is u and Δt·u_t of what is at the nodes already.
CoreFields initialFields(CoreFields data, std::vector<InitialCondition>& initialConditions,
                         Interpolant& interpolant, Leapfrog& leapfrog);

// F at the nodes, for a signal of 1.
NodeValues forceOf(const ForcingTerm& forcingTerm, const Discretisation& grid,
                   Interpolant& interpolant);

// The tones. To fourth order, δt²u gains Δt²·(F + Δt²·(F_tt − L·F)/12).
class Forcing {
 public:
  Forcing(const std::vector<ForcingTerm>& forcingTerms, const Discretisation& grid,
          Interpolant& interpolant, double timeStep);

  // Completes the step that began at this level. Tones that started before `since` are left out.
  void apply(std::int64_t level, double since, CoreFields& fields) const;

 private:
  struct Push {
    ForcingTerm forcingTerm;
    NodeWeights weights;
  };

  std::vector<Push> pushes_;
  double sceneStep_;
};

}  // namespace farwave
