#pragma once

#include <cstdint>
#include <vector>

#include "solver/core/leapfrog.h"
#include "solver/core/node_weights.h"
#include "solver/mesh/reader.h"
#include "solver/source/emitter.h"

namespace farwave {

// `data` is u and Δt·u_t of what is at the nodes already.
CoreFields initialFields(CoreFields data, std::vector<Release>& releases, Reader& reader,
                         Leapfrog& leapfrog);

// The tones. To fourth order, δt²u gains Δt²·(F + Δt²·(F_tt − L·F)/12).
class Forcing {
 public:
  Forcing(const std::vector<Driver>& drivers, const Discretisation& grid, Reader& reader,
          double timeStep);

  // Completes the step that began at this level. Tones that started before `since` are left out.
  void apply(std::int64_t level, double since, CoreFields& fields) const;

 private:
  struct Push {
    Driver driver;
    NodeWeights weights;
  };

  std::vector<Push> pushes_;
  double sceneStep_;
};

}  // namespace farwave
