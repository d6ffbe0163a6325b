#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "solver/steady/unknowns.h"

namespace farwave {

// K − ω²·T. The nine points carry a wave faster along a diagonal than along an axis, by k⁴/1440.
// T is the twist δxδy of each whole cell, squared and times σs/180, which cancels that (Babuška,
// Ihlenburg, Paik and Sauter, 1995). It has K's pattern.
class TunedStiffness {
 public:
  TunedStiffness(const Discretisation& grid, const Unknowns& unknowns);

  static constexpr double twistShare = 1.0 / 180;

  [[nodiscard]] const Eigen::SparseMatrix<double>& atRest() const { return atRest_; }

  // Calls visit(row, K, T) for a column's entries above a row.
  template <class Visit>
  void forEachIn(int column, int endRow, Visit visit) const {
    const int* rows = atRest_.innerIndexPtr();
    for (int i = atRest_.outerIndexPtr()[column];
         i < atRest_.outerIndexPtr()[column + 1] && rows[i] < endRow; ++i)
      visit(rows[i], atRest_.valuePtr()[i], twists_[i]);
  }

 private:
  void addTwist(const std::array<int, 4>& rows, double weight);

  Eigen::SparseMatrix<double> atRest_;
  std::vector<double> twists_;
};

}  // namespace farwave
