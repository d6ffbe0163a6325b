#include "solver/spatial/damping.h"

#include "platform/parallel.h"

namespace farwave::spatial {

Damping::Damping(const Grid& grid) {
  for (const WallDamper& damper : grid.dampers()) {
    const Obstacle& obstacle = grid.partition().scene().obstacles[damper.obstacle];
    const double gain = damper.strength * grid.timeStep() / 2 / grid.massOf(damper.node);
    if (nodes_.empty() || nodes_.back().id != damper.node)
      nodes_.push_back({damper.node, {static_cast<int>(branches_.size()), 0}});
    if (obstacle.measured) {
      for (const MeasuredImpedance::Branch& branch : obstacle.measured->model())
        branches_.push_back(
            {filterOf(branch, grid.timeStep() * grid.lattice().frame.duration()), gain});
    } else if (damper.spring > 0) {
      branches_.push_back(
          {filterOf({{1, 0, 0}, {1, damper.strength / obstacle.impedance / damper.spring, 0}},
                    grid.timeStep()),
           gain / obstacle.impedance});
    } else {
      const double both = damper.lead + damper.lag;
      branches_.push_back(
          {filterOf({{1, damper.lead, 0}, {1, both, damper.lead * both}}, grid.timeStep()),
           gain / obstacle.impedance});
    }
    nodes_.back().branches.end = static_cast<int>(branches_.size());
  }
  for (Node& node : nodes_) {
    for (int i = node.branches.begin; i < node.branches.end; ++i)
      node.gain += branches_[i].gain * branches_[i].filter.input[0];
  }
}

void Damping::rest() {
  for (Branch& branch : branches_) branch.state = Vec2(0);
}

void Damping::beforeStep(const CoreFields& fields) {
  for (Node& node : nodes_) node.before = fields.v[node.id];
}

void Damping::afterStep(CoreFields& fields) {
  if (nodes_.empty()) return;
  shareRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    for (const Node& node : std::span(nodes_).subspan(part.begin, part.end - part.begin)) {
      const std::span own = std::span(branches_).subspan(node.branches.begin,
                                                         node.branches.end - node.branches.begin);
      const double undamped = node.before + fields.v[node.id];
      double change = undamped;
      for (const Branch& branch : own) change -= branch.gain * branch.state[0];
      change /= 1 + node.gain;
      fields.kick(node.id, static_cast<float>(change - undamped));
      for (Branch& branch : own) branch.filter.advance(change, branch.state);
    }
  });
}

}  // namespace farwave::spatial
