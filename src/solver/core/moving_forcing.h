#pragma once

#include <cstdint>
#include <vector>

#include "scene/emitter.h"
#include "solver/core/node_field.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// The tones that move. Their force is found afresh at each step, and weighted over the two steps
// around it with the hat function, which is exact however far a tone moves in one.
class MovingForcing {
 public:
  MovingForcing(std::vector<Mover> movers, const Discretisation& grid, double timeStep);

  // As Forcing::apply.
  void apply(std::int64_t level, double since, CoreFields& fields) const;

 private:
  [[nodiscard]] double shapeAt(const Spot& spot, double z, double squaredSlowness) const;
  void push(const Spot& spot, Vec2 position, double amount, CoreFields& fields) const;

  std::vector<Mover> movers_;
  const Discretisation& grid_;
  double timeStep_;
  std::vector<std::pair<int, int>>
      duplicates_;  // the grid's node, and one that stands there; in order
};

}  // namespace farwave
