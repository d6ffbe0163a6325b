#pragma once

#include <vector>

#include "solver/boundary/terrain.h"
#include "solver/source/emitter.h"

namespace farwave {

// The plane t = 0 is a hyperboloid in the first chart. The cells just below it are given the free
// solution, found by stepping the released field a few steps back in time on a flat lattice.
class InitialData {
 public:
  InitialData(std::vector<Release> releases, const Terrain& terrain, const Chart& chart,
              const Grid& grid);

  // Overwrites the cells of a level that have t ≤ 0.
  void impose(int level, Rows rows, Plane& values) const;

  // One column of the grid, where it passes through the band below t = 0.
  struct Column {
    int row = 0;
    int column = 0;
    int firstLevel = 0;
    std::vector<float> values = {};
  };

 private:
  std::vector<Column> columns_;
  int endLevel_ = 0;
};

}  // namespace farwave
