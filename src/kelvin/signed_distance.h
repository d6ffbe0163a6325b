#pragma once

#include <span>

#include "kelvin/bounded_problem.h"
#include "math/event.h"

namespace farwave::kelvin {

// The distance to the union of the obstacles, negative inside it, on a lattice around them.
struct SignedDistance {
  // There must be an obstacle. The lattice reaches `margin` beyond them.
  SignedDistance(std::span<const Obstacle> obstacles, const Units& units, double step,
                 double margin);

  // Bilinear. Beyond the lattice it grows with the distance from its edge.
  [[nodiscard]] double at(Vec2 position) const;

  Bounds solids;
  double spacing;
  Plane values;  // node (0, 0) stands at the centre of the solids
};

}  // namespace farwave::kelvin
