#pragma once

#include <vector>

#include "solver/core/node_field.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// Weights on a few nodes, for use at every step: to push the field, or to read it.
class NodeWeights {
 public:
  NodeWeights() = default;
  template <class Pairs>
  explicit NodeWeights(const Pairs& pairs) {
    for (const auto& [node, weight] : pairs) entries_.push_back({node, static_cast<float>(weight)});
  }

  void kick(CoreFields& fields, double amount) const {
    const auto scale = static_cast<float>(amount);
    if (scale == 0) return;
    for (const Entry& entry : entries_) fields.kick(entry.node, entry.weight * scale);
  }

  void addTo(NodeField& field, double amount) const {
    for (const Entry& entry : entries_)
      field[entry.node] += entry.weight * static_cast<float>(amount);
  }

  [[nodiscard]] double read(const NodeField& field) const {
    double sum = 0;
    for (const Entry& entry : entries_) sum += entry.weight * field[entry.node];
    return sum;
  }

 private:
  struct Entry {
    int node;
    float weight;
  };

  std::vector<Entry> entries_;
};

}  // namespace farwave
