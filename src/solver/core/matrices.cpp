#include "solver/core/matrices.h"

namespace farwave {

// The diagonal is whatever makes each row sum as it should, so that a constant costs no energy.
Eigen::SparseMatrix<double> Numbering::stiffnessOf(const Discretisation& grid) const {
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(5 * static_cast<std::size_t>(rows));
  std::vector<double> diagonal(rows);
  const auto link = [&](int node, int other, double weight) {
    const int a = rowOfNode[node];
    const int b = other >= 0 ? rowOfNode[other] : -1;
    if ((b >= 0 && other < node) || a == b || weight == 0) return;
    diagonal[a] += weight;
    if (b < 0) return;
    diagonal[b] += weight;
    entries.emplace_back(std::max(a, b), std::min(a, b), -weight);
  };
  for (int node = 0; node < grid.nodeCount(); ++node) {
    if (rowOfNode[node] < 0) continue;
    const Discretisation::Row row = grid.rowOf(node);
    link(node, noNode, row.grounding);
    for (const Term& term : row.links) link(node, term.id, term.weight);
  }
  for (const Patch& patch : grid.patches()) {
    for (std::size_t i = 0; i < patch.ids.size(); ++i) {
      if (isTerminal(patch.ids[i]) || rowOfNode[patch.ids[i]] < 0) continue;
      for (std::size_t j = 0; j < patch.ids.size(); ++j)
        link(patch.ids[i], patch.ids[j], -patch.at(i, j));
    }
  }
  for (int row = 0; row < rows; ++row) entries.emplace_back(row, row, diagonal[row]);
  Eigen::SparseMatrix<double> lower(rows, rows);
  lower.setFromTriplets(entries.begin(), entries.end());
  // The transpose puts each column in order.
  return Eigen::SparseMatrix<double>(lower.selfadjointView<Eigen::Lower>()).transpose();
}

Eigen::SparseMatrix<double> Numbering::columnsOf(std::span<const NodeValues* const> ports) const {
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t i = 0; i < ports.size(); ++i) {
    for (const auto& [node, weight] : *ports[i]) {
      if (rowOfNode[node] >= 0) entries.emplace_back(rowOfNode[node], i, weight);
    }
  }
  Eigen::SparseMatrix<double> matrix(rows, std::ssize(ports));
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

}  // namespace farwave
