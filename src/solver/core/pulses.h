#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "solver/core/node_field.h"
#include "solver/core/spread.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// Removes and returns the pulses that reach a wall or a border.
std::vector<InitialCondition> takeHemmedPulses(std::vector<InitialCondition>& initialConditions,
                                               const Discretisation& grid);

// Such a pulse is what heat flow makes of a point. So it meets every wall's condition from the
// start, and reaches through none. Values are u, and u_t in the units of the core's grid.
class HemmedPulses {
 public:
  // The core's grid saves building another, where heat sees the scene as waves do. Throws Stopped.
  HemmedPulses(const Plan& plan, const std::vector<InitialCondition>& pulses,
               const Discretisation* core, const std::stop_token& stop);

  // Once for each node of the core that they reach.
  void forEachNodeOf(const Discretisation& core, const NodeVisitor& visit) const;
  // Calls visit(position, values times volume) for the points of a rule over the fluid.
  void integrate(const std::function<void(Vec2, Vec2)>& visit);
  // Positions are in scene units. One in a solid may be so far from its surface.
  Vec2 at(Vec2 position, double tolerance);

 private:
  [[nodiscard]] Vec2 valuesAt(int node) const { return {values_[0][node], values_[1][node]}; }
  Vec2 valuesAt(const MeshPoint& point);
  [[nodiscard]] bool reaches(ElementId element) const;

  std::unique_ptr<Discretisation> own_;
  const Discretisation& grid_;
  Interpolant interpolant_;
  std::array<std::vector<float>, 2> values_;
};

}  // namespace farwave
