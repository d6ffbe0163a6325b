#pragma once

#include <functional>

#include "scene/emitter.h"
#include "solver/core/leapfrog.h"
#include "solver/core/node_weights.h"
#include "solver/spatial/grid.h"

namespace farwave::spatial {

// The tones and the driven walls of a scene that has the grid's bodies, in multiples of an
// amplitude.
class Drive {
 public:
  // Throws Refusal where a wall's value is not finite.
  Drive(const Scene& scene, double amplitude, const Grid& grid, const Leapfrog& leapfrog);

  // Completes the step that began at this level.
  void apply(std::int64_t level, CoreFields& fields) const;

 private:
  struct Push {
    ForcingTerm term;
    NodeWeights kick;
    double bend;  // how much of its second difference is added to the signal
  };

  std::vector<Push> pushes_;
  double sceneStep_;
};

// Calls visit(node, value) with a Gaussian of height 1 at each node of the fluid that it reaches.
void sampleGaussian(const Grid& grid, Vec3 centre, double sigma,
                    const std::function<void(int, double)>& visit);

}  // namespace farwave::spatial
