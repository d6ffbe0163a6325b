#include "solver/mesh/joints.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "math/disjoint_sets.h"

namespace farwave {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// With no mass to spare for moving together, the differences would need an infinite one.
constexpr double spareOfJoint = 1.1;

std::vector<std::vector<int>> joinedBy(const SymmetricEntries& entries) {
  std::map<int, int> indices;
  for (const auto& [ends, value] : entries) {
    for (const int node : {ends.first, ends.second}) indices.try_emplace(node, indices.size());
  }
  DisjointSets sets(indices.size());
  for (const auto& [ends, value] : entries) sets.join(indices[ends.first], indices[ends.second]);
  std::vector<std::vector<int>> groups(indices.size());
  for (const auto& [node, index] : indices) groups[sets.find(index)].push_back(node);
  std::erase_if(groups, [](const auto& group) { return group.empty(); });
  return groups;
}

VectorXd valuesAt(const std::vector<int>& nodes, std::span<const float> values) {
  VectorXd found(nodes.size());
  std::ranges::transform(nodes, found.begin(), [&](int node) { return values[node]; });
  return found;
}

std::vector<double> entriesOf(const MatrixXd& matrix) {
  return {matrix.data(), matrix.data() + matrix.size()};
}

}  // namespace

std::vector<Joint> findJoints(const SymmetricEntries& entries, std::span<const float> mass,
                              std::span<float> bound, double stiffest) {
  std::vector<Joint> joints;
  for (const std::vector<int>& nodes : joinedBy(entries)) {
    const VectorXd masses = valuesAt(nodes, mass);
    MatrixXd block = valuesAt(nodes, bound).asDiagonal();
    for (int a = 0; a < block.rows(); ++a) {
      for (int b = 0; b < a; ++b) {
        if (const auto entry = entries.find({nodes[b], nodes[a]}); entry != entries.end())
          block(a, b) = block(b, a) = entry->second;
      }
    }
    // The bound was summed in float, whose rounding a stiff tie magnifies.
    block.diagonal() *= 1 + 1e-6;
    VectorXd needs = block.cwiseAbs().rowwise().sum();
    if ((needs.array() > stiffest * masses.array()).any()) {
      // What exceeds twice a node's Dirichlet links is its own stiffness, as on a sliver.
      needs = spareOfJoint * (3 * block.diagonal() - 2 * needs).cwiseMax(0);
      const VectorXd spare = (stiffest * masses - needs).cwiseMax(1e-3 * masses.cwiseMax(1e-15));
      needs += spare * (std::max(0.0, spareOfJoint * block.sum() - needs.sum()) / spare.sum());
      joints.push_back({nodes, entriesOf(block)});
    }
    for (int a = 0; a < block.rows(); ++a) bound[nodes[a]] = static_cast<float>(needs[a]);
  }
  return joints;
}

void weighJoint(Joint& joint, std::span<const float> mass, double stiffest) {
  const auto count = std::ssize(joint.nodes);
  const MatrixXd bound = MatrixXd::Map(joint.bound.data(), count, count);
  MatrixXd block = valuesAt(joint.nodes, mass).asDiagonal();
  MatrixXd lack = bound / stiffest - block;
  // The Schur complement of moving together is what the differences lack.
  const VectorXd together = lack.rowwise().sum();
  lack -= together * together.transpose() / together.sum();
  const Eigen::SelfAdjointEigenSolver<MatrixXd> modes(lack);
  block += modes.eigenvectors() * modes.eigenvalues().cwiseMax(0).asDiagonal() *
           modes.eigenvectors().transpose();
  joint.mass = entriesOf(block);
  joint.inverseMass = entriesOf(block.inverse());
  joint.eigenvalue =
      Eigen::GeneralizedSelfAdjointEigenSolver<MatrixXd>(bound, block, Eigen::EigenvaluesOnly)
          .eigenvalues()
          .maxCoeff();
}

}  // namespace farwave
