#pragma once

#include <vector>

#include "kelvin/signed_distance.h"
#include "scene/emitter.h"

namespace farwave::kelvin {

// The plane t = 0 is a hyperboloid in the chart, and crosses its levels. The nodes just before it
// are given the free solution, which a flat lattice finds by stepping a little back in time.
class InitialData {
 public:
  // What lies in the obstacles, if there are any, is cut away.
  InitialData(std::vector<InitialCondition> initialConditions, const SignedDistance* obstacles,
              const ChartGrid& grid);

  // Overwrites those nodes of a level.
  void impose(int level, Rows rows, Plane& values) const;

  [[nodiscard]] static double bytesFor(const ChartGrid& grid);

 private:
  struct Node {
    int column = 0;
    float value = 0;
  };

  using Level = std::vector<std::vector<Node>>;  // row by row

  int half_;
  std::vector<Level> levels_;
};

}  // namespace farwave::kelvin
