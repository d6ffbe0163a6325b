#pragma once

#include <vector>

#include "solver/boundary/terrain.h"

namespace farwave {

// Tells whether a point is inside an obstacle, at a cost that does not grow with their number.
// A point on a boundary is outside.
class Interior {
 public:
  Interior(const Solids& solids, const Terrain& terrain);

  [[nodiscard]] bool contains(Vec2 position) const;

 private:
  const Solids& solids_;
  const Terrain& terrain_;
  std::vector<std::vector<int>> bins_;  // the obstacles whose boxes meet each square
};

}  // namespace farwave
