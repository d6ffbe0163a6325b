#pragma once

#include <optional>
#include <stop_token>

#include "solver/mesh/interpolant.h"
#include "solver/problem/core_layout.h"

namespace farwave {

// A plan's scene on the core's grid, and the means to read a field on it. Throws Stopped.
struct CoreGrid {
  enum class Use { Stepping, Factorising };

  // Where nothing is stepped, any node may be as light as it is.
  CoreGrid(const Plan& plan, Use use, const std::stop_token& stop)
      : layout(plan),
        grid(plan.scene, layout.frame, use == Use::Stepping ? layout.stiffest : 1e9, stop) {}

  // A position in scene units. One in a solid moves to the surface, if that is very near.
  [[nodiscard]] std::optional<MeshPoint> locate(Vec2 position) const {
    return interpolant.locate(layout.frame.gridFromScene(position),
                              surfaceTolerance / layout.frame.cell);
  }

  CoreLayout layout;
  Discretisation grid;
  Interpolant interpolant{grid};
};

}  // namespace farwave
