#pragma once

#include <array>
#include <vector>

#include "kelvin/bounded_problem.h"
#include "scene/emitter.h"

namespace farwave::kelvin {

// In the chart the force is G = F/q^(5/2). Numerov's method adds (1 + δτ²/12 + D/12)·Δτ²G to V at
// each step, which is (1 + D/12)·Δτ²G for Y.
class Forcing {
 public:
  static constexpr int planeCount = 2;

  Forcing(std::vector<ForcingTerm> forcingTerms, const ChartGrid& grid);

  // Finds the force on some rows of a level.
  void prepare(int level, Rows rows);
  // Adds a level's force to the level after it. All of its rows must have been prepared.
  void add(int level, Rows rows, Plane& next) const;

 private:
  [[nodiscard]] bool sounds(const ForcingTerm& forcingTerm, int level) const;

  std::vector<ForcingTerm> forcingTerms_;
  ChartGrid grid_;
  Bounds all_;
  std::array<Plane, planeCount> forces_;  // Δτ²G on the even and the odd levels
};

}  // namespace farwave::kelvin
