#include "solver/core/sources.h"

#include "solver/core/spread.h"

namespace farwave {
namespace {

// Data are sampled even where a wall cuts them: projected, they would shed the grid's shortest
// waves.
void forEachInitialValue(std::vector<InitialCondition>& initialConditions,
                         const Discretisation& grid, Interpolant& interpolant,
                         const NodeVisitor& visit) {
  for (InitialCondition& initial : initialConditions) {
    const auto values = [&](Vec2 position) {
      const InitialCondition::Values found = initial.at(position);
      return Vec2{found.displacement, found.velocity * grid.frame().cell};
    };
    if (isResolved(initial.spot(), grid.frame())) {
      sampleAtNodes(initial.spot(), values, initial.hasFormulas(), grid, visit);
    } else {
      std::array<NodeValues, 2> loads;
      projectOntoNodes(initial.spot(), values, grid, interpolant, 1, [&](int node, Vec2 found) {
        for (const int which : {0, 1}) loads[which][node] += found[which];
      });
      for (const int which : {0, 1}) {
        for (const auto& [node, value] : grid.accelerationOf(loads[which]))
          visit(node, value * Vec2(1 - which, which));
      }
    }
  }
}

}  // namespace

NodeValues forceOf(const ForcingTerm& forcingTerm, const Discretisation& grid,
                   Interpolant& interpolant) {
  const double strength = forcingTerm.strength * grid.frame().cell * grid.frame().cell;
  const auto values = [&](Vec2 position) {
    return Vec2{strength * forcingTerm.spot.at(position), 0};
  };
  NodeValues force;
  const auto add = [&](int node, Vec2 found) { force[node] += found[0]; };
  if (isResolved(forcingTerm.spot, grid.frame()) && !isCutShort(forcingTerm.spot, grid)) {
    sampleAtNodes(forcingTerm.spot, values, false, grid, add);
    return force;
  }
  projectOntoNodes(forcingTerm.spot, values, grid, interpolant, 1, add);
  return grid.accelerationOf(force);
}

// A step subtracts D·u, where D = 4·sin²(ωΔt/2). So the level before the first is
//   cos(ωΔt)·u − sin(ωΔt)/ω·u_t = (1 − D/2)·u − Δt·(1 − D/6)·u_t
CoreFields initialFields(CoreFields data, std::vector<InitialCondition>& initialConditions,
                         Interpolant& interpolant, Leapfrog& leapfrog) {
  const Discretisation& grid = interpolant.grid();
  CoreFields fields = std::move(data);
  forEachInitialValue(initialConditions, grid, interpolant, [&](int node, Vec2 values) {
    fields.u[node] += static_cast<float>(values[0]);
    fields.v[node] += static_cast<float>(values[1] * leapfrog.timeStep());
  });
  CoreFields trial = leapfrog.restingFields();
  for (int node = 0; node < grid.nodeCount(); ++node)
    trial.u[node] = fields.v[node] / 6 - fields.u[node] / 2;
  leapfrog.step(trial, grid.frame().middle() - 2);
  for (int node = 0; node < grid.nodeCount(); ++node) fields.v[node] += trial.v[node];
  return fields;
}

Forcing::Forcing(const std::vector<ForcingTerm>& forcingTerms, const Discretisation& grid,
                 Interpolant& interpolant, double timeStep)
    : sceneStep_(timeStep * grid.frame().cell) {
  const double step2 = timeStep * timeStep;
  for (const ForcingTerm& forcingTerm : forcingTerms) {
    const NodeValues force = forceOf(forcingTerm, grid, interpolant);
    NodeValues push = grid.laplacianOf(force);
    for (auto& [node, value] : push) value *= -step2 * step2 / 12;
    for (const auto& [node, value] : force) push[node] += step2 * value;
    pushes_.push_back({forcingTerm, NodeWeights(push)});
  }
}

void Forcing::apply(std::int64_t level, double since, CoreFields& fields) const {
  for (const auto& [forcingTerm, weights] : pushes_) {
    if (forcingTerm.begin() >= since && forcingTerm.soundsWithin(level * sceneStep_, sceneStep_))
      weights.kick(fields, forcingTerm.overStep(level * sceneStep_, sceneStep_, 1.0 / 12));
  }
}

}  // namespace farwave
