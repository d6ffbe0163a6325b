#include "solver/mesh/local_system.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>

#include "math/disjoint_sets.h"
#include "solver/mesh/trace.h"

namespace farwave {

using Eigen::MatrixXd;
using Eigen::VectorXd;

int LocalSystem::rowOf(int id) {
  const auto [entry, isNew] = rows_.try_emplace(id, ids_.size());
  if (isNew) ids_.push_back(id), mass_.push_back(0);
  return entry->second;
}

int LocalSystem::find(int id) const {
  const auto found = rows_.find(id);
  return found == rows_.end() ? -1 : found->second;
}

std::array<int, 4> LocalSystem::rowsOf(std::array<int, 4> nodes) {
  for (int& node : nodes) node = node == noNode ? -1 : rowOf(node);
  return nodes;
}

void LocalSystem::add(const Element& element, double conductance) {
  const std::array<int, 4> rows = rowsOf(element.nodes);
  for (int a = 0; a < 4; ++a) {
    if (rows[a] < 0) continue;
    mass_[rows[a]] += conductance * element.mass[a];
    for (int b = 0; b < 4; ++b) {
      if (rows[b] >= 0)
        entries_.emplace_back(rows[a], rows[b], conductance * element.stiffness[a][b]);
    }
  }
  const auto link = [&](int one, int other, double weight) {
    const std::array ends{rowOf(one), rowOf(other)};
    for (const int a : ends) {
      for (const int b : ends)
        entries_.emplace_back(a, b, (a == b ? 1 : -1) * conductance * weight);
    }
  };
  for (const DirichletLink& dirichlet : element.dirichletLinks) {
    link(dirichlet.node, terminalOf(dirichlet.condition), dirichlet.weight);
  }
  for (const auto& [a, b, weight] : element.links) link(a, b, weight);
  for (const auto& [node, mass] : element.massAcross) {
    const int row = rowOf(node);
    mass_[row] += conductance * mass;
  }
}

void LocalSystem::add(const Patch& patch) {
  std::vector<int> rows;
  for (const int id : patch.ids) rows.push_back(rowOf(id));
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b < rows.size(); ++b) {
      if (patch.at(a, b) != 0) entries_.emplace_back(rows[a], rows[b], patch.at(a, b));
    }
  }
}

SparseMatrix LocalSystem::stiffness() const {
  SparseMatrix matrix(size(), size());
  matrix.setFromTriplets(entries_.begin(), entries_.end());
  return matrix;
}

// A cavity that is shut off from all the given rows would make K singular; the shift leaves it at
// rest.
MatrixXd solveInside(const SparseMatrix& stiffness, const MatrixXd& given, const VectorXd& load) {
  const Eigen::Index inside = stiffness.rows() - given.rows();
  MatrixXd field = MatrixXd::Zero(stiffness.rows(), given.cols() + 1);
  field.topLeftCorner(given.rows(), given.cols()) = given;
  if (inside == 0) return field;
  MatrixXd right(inside, field.cols());
  right << -(SparseMatrix(stiffness.bottomLeftCorner(inside, given.rows())) * given),
      load.tail(inside);
  Eigen::SimplicialLDLT<SparseMatrix, Eigen::Lower, Eigen::NaturalOrdering<int>> solver;
  solver.setShift(1e-14, 1 + 1e-12);
  solver.compute(stiffness.bottomRightCorner(inside, inside));
  field.bottomRows(inside) = solver.solve(right);
  return field;
}

void freeConstants(MatrixXd& matrix) {
  for (const std::vector<int>& rows : groupsOf(matrix)) {
    const VectorXd force = matrix(rows, rows).rowwise().sum();
    // Less than this is rounding.
    if (force.sum() > 1e-10 * matrix(rows, rows).trace())
      matrix(rows, rows) -= force * force.transpose() / force.sum();
  }
}

bool isPositiveSemiDefinite(MatrixXd matrix) {
  matrix.diagonal().array() = matrix.diagonal().array() * (1 + 1e-8) + 1e-13;
  return matrix.allFinite() && Eigen::LLT<Eigen::Ref<MatrixXd>>(matrix).info() == Eigen::Success;
}

// It starts a little above the 1.6·diag K that whole cells need, and is raised wherever a Cholesky
// factorisation would fail (Gill and Murray, 1974).
VectorXd diagonalAbove(const MatrixXd& stiffness) {
  const VectorXd first = 1.9 * stiffness.diagonal().cwiseMax(1e-12);
  VectorXd bound = first;
  MatrixXd rest = MatrixXd(bound.asDiagonal()) - stiffness;
  for (Eigen::Index j = rest.rows(); j-- > 0;) {
    const VectorXd column = rest.row(j).head(j);
    const double least = (column.array().square() / first.head(j).array()).sum() + first[j] / 20;
    const double pivot = std::max(rest(j, j), least);
    bound[j] += pivot - rest(j, j);
    rest.topLeftCorner(j, j).selfadjointView<Eigen::Lower>().rankUpdate(column, -1 / pivot);
  }
  return bound;
}

VectorXd gershgorinOf(const MatrixXd& stiffness) { return stiffness.cwiseAbs().rowwise().sum(); }

SymmetricEntries blocksAbove(MatrixXd stiffness, const std::vector<int>& ids, const Mesh& mesh,
                             std::span<const Link> links, VectorXd (*diagonal)(const MatrixXd&)) {
  const auto rowOf = [&](int id) { return std::ranges::find(ids, id) - ids.begin(); };
  DisjointSets sets(ids.size());
  for (const Link& link : links) {
    if (!isTerminal(link.a) && mesh.placeOf(link.a) == mesh.placeOf(link.b))
      sets.join(static_cast<int>(rowOf(link.a)), static_cast<int>(rowOf(link.b)));
  }
  std::map<int, std::vector<int>> groups;
  for (int row = 0; row < std::ssize(ids); ++row) {
    if (!isTerminal(ids[row])) {
      groups[sets.find(row)].push_back(row);
    } else {
      stiffness.row(row).setZero();
      stiffness.col(row).setZero();
    }
  }
  std::map<int, MatrixXd> bases;
  for (const auto& [root, rows] : groups) {
    if (rows.size() == 1) continue;
    const MatrixXd& basis = bases[root] =
        Eigen::SelfAdjointEigenSolver<MatrixXd>(MatrixXd(stiffness(rows, rows))).eigenvectors();
    stiffness(rows, Eigen::all) = basis.transpose() * MatrixXd(stiffness(rows, Eigen::all));
    stiffness(Eigen::all, rows) = MatrixXd(stiffness(Eigen::all, rows)) * basis;
  }
  const VectorXd bound = diagonal(stiffness);
  SymmetricEntries entries;
  for (const auto& [root, rows] : groups) {
    MatrixXd block = VectorXd(bound(rows)).asDiagonal();
    if (rows.size() > 1) block = bases[root] * block * bases[root].transpose();
    for (int a = 0; a < block.rows(); ++a) {
      for (int b = 0; b <= a; ++b) entries[std::minmax(ids[rows[a]], ids[rows[b]])] = block(a, b);
    }
  }
  return entries;
}

std::vector<std::vector<int>> groupsOf(const MatrixXd& matrix) {
  DisjointSets sets(matrix.rows());
  for (int a = 0; a < matrix.rows(); ++a) {
    for (int b = 0; b < a; ++b) {
      if (matrix(b, a) != 0) sets.join(a, b);
    }
  }
  std::vector<std::vector<int>> groups(matrix.rows());
  for (int a = 0; a < matrix.rows(); ++a) groups[sets.find(a)].push_back(a);
  std::erase_if(groups, [](const auto& group) { return group.empty(); });
  return groups;
}

}  // namespace farwave
