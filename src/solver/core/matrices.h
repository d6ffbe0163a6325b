#pragma once

#include <Eigen/SparseCore>
#include <span>
#include <vector>

#include "solver/mesh/discretisation.h"

namespace farwave {

// Gives some of a grid's nodes a row each, or several the same one. The others are held at 0.
struct Numbering {
  std::vector<int> rowOfNode;  // −1 for those
  int rows = 0;

  // K, with its patches. It is symmetric to the last bit.
  [[nodiscard]] Eigen::SparseMatrix<double> stiffnessOf(const Discretisation& grid) const;
  // A column for each.
  [[nodiscard]] Eigen::SparseMatrix<double> columnsOf(
      std::span<const NodeValues* const> ports) const;
  // Of the weights of some samples or modes.
  template <class Ports>
  [[nodiscard]] Eigen::SparseMatrix<double> weightsOf(const Ports& ports) const {
    std::vector<const NodeValues*> weights;
    weights.reserve(ports.size());
    for (const auto& port : ports) weights.push_back(&port.weights);
    return columnsOf(weights);
  }
};

}  // namespace farwave
