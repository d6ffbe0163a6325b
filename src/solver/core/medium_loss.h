#pragma once

#include <vector>

#include "solver/core/node_field.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// What lossy media take from a step. Each node's relaxations are stepped by the trapezoidal rule,
// and so only ever take energy, however fast they are.
class MediumLoss {
 public:
  // For each lossy node: v as it was before the last step, and the state of each relaxation.
  using Memory = std::vector<float>;

  // The relaxations count time in steps.
  MediumLoss(const Discretisation& grid, Relaxations relaxations);

  // The relaxations start in balance with v.
  [[nodiscard]] Memory memoryAtStart(const CoreFields& fields) const;
  void beforeStep(const CoreFields& fields, Memory& memory);
  // Once every force but that of the dampers has been added.
  void afterStep(CoreFields& fields, const Memory& memory) const;
  // Of a kick that comes later still, the node feels this share.
  [[nodiscard]] double gainAt(int node) const;

 private:
  // Consecutive nodes, and the place of the first among all that are lossy.
  struct NodeRun {
    int node;
    int place;
    int count;
  };

  std::vector<NodeRun> runs_;
  std::size_t count_ = 0;
  std::array<float, Relaxations::count> following_{};  // the share of the way to v in one step
  std::vector<float> weights_;  // term by term, with the gain in place of the deficit
  std::vector<float> drag_;
};

}  // namespace farwave
