#pragma once

#include <Eigen/SparseCore>
#include <span>
#include <unordered_map>
#include <vector>

#include "solver/mesh/element.h"
#include "solver/mesh/patch.h"

// The linear algebra of one box of cells.
namespace farwave {

using SparseMatrix = Eigen::SparseMatrix<double>;

// The matrices of a box, whose rows are numbered in the order in which they are first met.
class LocalSystem {
 public:
  int rowOf(int id);
  // −1 if it has none.
  [[nodiscard]] int find(int id) const;
  // −1 stands for no node.
  std::array<int, 4> rowsOf(std::array<int, 4> nodes);
  void add(const Element& element, double conductance);
  void add(const Patch& patch);

  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] const std::vector<int>& ids() const { return ids_; }
  [[nodiscard]] Eigen::Map<const Eigen::VectorXd> mass() const { return {mass_.data(), size()}; }
  [[nodiscard]] SparseMatrix stiffness() const;

 private:
  std::unordered_map<int, int> rows_;
  std::vector<int> ids_;
  std::vector<double> mass_;
  std::vector<Eigen::Triplet<double>> entries_;
};

// Solves K·u = 0 in the last rows for each column of `given` in the first, and then K·u = load with
// zero in the first.
Eigen::MatrixXd solveInside(const SparseMatrix& stiffness, const Eigen::MatrixXd& given,
                            const Eigen::VectorXd& load);

// Makes a constant cost no energy, on each group of rows, and keeps the matrix semi-definite.
void freeConstants(Eigen::MatrixXd& matrix);

bool isPositiveSemiDefinite(Eigen::MatrixXd matrix);

// These two give a diagonal D with D − K positive semi-definite. The first is tighter for a large
// matrix, and the second keeps its symmetries.
Eigen::VectorXd diagonalAbove(const Eigen::MatrixXd& stiffness);
Eigen::VectorXd gershgorinOf(const Eigen::MatrixXd& stiffness);

// A matrix that exceeds K on its nodes. It is diagonal, but for the nodes at one place that the
// links join. `diagonal` is applied in the eigenvectors of their blocks, so that a stiff tie
// between them is charged to their difference alone.
SymmetricEntries blocksAbove(Eigen::MatrixXd stiffness, const std::vector<int>& ids,
                             const Mesh& mesh, std::span<const Link> links,
                             Eigen::VectorXd (*diagonal)(const Eigen::MatrixXd&));

// The rows that a matrix joins.
std::vector<std::vector<int>> groupsOf(const Eigen::MatrixXd& matrix);

}  // namespace farwave
