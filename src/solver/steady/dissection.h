#pragma once

#include <Eigen/SparseCore>
#include <array>
#include <span>
#include <vector>

#include "solver/mesh/cut.h"

namespace farwave {

// An order in which to eliminate the unknowns of a grid: nested dissection (George, 1973). A line
// of nodes parts them in two, each half goes first, and the line last.
class Dissection {
 public:
  // Unknowns that are eliminated together, as one dense matrix. They count by their ranks.
  struct Front {
    int first = 0;
    int count = 0;
    std::vector<int> border = {};  // the later ones that they meet, in order
    std::array<int, 2> children{-1, -1};
    int firstDescendant = 0;
  };

  // The pattern is symmetric. After its rows come so many modes, each of which meets every other
  // and every row of the rim.
  Dissection(const Eigen::SparseMatrix<double>& pattern, std::span<const Cell> places,
             std::span<const int> rim, int modeCount);

  // Children come before their parents.
  [[nodiscard]] const std::vector<Front>& fronts() const { return fronts_; }
  [[nodiscard]] const std::vector<int>& rowOfRank() const { return rowOfRank_; }
  [[nodiscard]] const std::vector<int>& rankOfRow() const { return rankOfRow_; }

 private:
  struct Unknown {
    int row;
    Cell place;
    Cell reach;  // the highest place of any that it meets
    bool isOnRim;
  };

  int dissect(std::span<Unknown> unknowns, std::size_t mostWithRim);
  void findBorders(const Eigen::SparseMatrix<double>& pattern, std::span<const int> rim);

  std::vector<Front> fronts_;
  std::vector<int> rowOfRank_;
  std::vector<int> rankOfRow_;
};

}  // namespace farwave
