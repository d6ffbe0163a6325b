#pragma once

#include <map>

#include "field/sampling.h"
#include "solver/spatial/interpolant.h"
#include "solver/spatial/stepper.h"

namespace farwave::spatial {

// The places of a query's events that are within the matching radius, each once, and
// after them any nodes that are asked for as they are.
class Places {
 public:
  static constexpr int outside = -1;
  static constexpr int inSolid = -2;

  Places(const Plan& plan, const Stepper& stepper, const EventQuery& query,
         std::vector<int> nodes = {});

  // Of the readings: u at each place, then the nodes, then any gradients that the query needs.
  [[nodiscard]] int count() const { return firstSlope() + static_cast<int>(slopes_.size()); }
  // Or one of the two above.
  [[nodiscard]] int indexOf(const Event& event) const;
  // The reading of a place's derivative along an axis of the grid, for each cell of length.
  [[nodiscard]] int slopeOf(int index, int axis) const { return firstSlope() + 3 * index + axis; }
  [[nodiscard]] double read(int index, const NodeField& u) const {
    if (index >= firstSlope()) return slopes_[index - firstSlope()].read(u);
    if (index >= std::ssize(receivers_)) return u[nodes_[index - receivers_.size()]];
    return receivers_[index] ? receivers_[index]->read(u) : 0;
  }
  // Of the events that were asked, if there are any such.
  [[nodiscard]] Diagnostics warningsOfSolids(const EventQuery& query) const;

 private:
  [[nodiscard]] int firstSlope() const {
    return static_cast<int>(receivers_.size() + nodes_.size());
  }

  const Plan& plan_;
  bool hasGround_;
  double matchingRadius_;
  std::map<std::array<double, 4>, int> indices_;
  std::vector<std::optional<Receiver>> receivers_;  // none in a solid
  std::vector<int> nodes_;
  std::vector<NodeWeights> slopes_;
};

}  // namespace farwave::spatial
