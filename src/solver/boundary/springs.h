#pragma once

#include <span>
#include <vector>

#include "scene/formula.h"
#include "solver/boundary/potentials.h"

// Impedance and boundary data. Across the hard profile, springs K tie u to a boundary value a, so
// that u = a + ψ·∂u/∂n, where ψ is a rounded distance. Setting a gives every kind of boundary:
//   soft: a = p      hard: a = u − ψp      impedance: a_t = Z·((u − a)/ψ − p)
// Unlike a plain damping, this stays accurate and stable for any Z.
namespace farwave {

// One cell on one level. With a′ the value of a half a step earlier at the same place,
//   Y += profile·(dataToForce·p − stiffness·(u − a′))      a′ += yield·(u − a′) + dataToMemory·p
struct Spring {
  int row = 0;
  int column = 0;
  float profile = 1;  // Y/u
  float stiffness = 0;
  float yield = 0;
  glm::vec2 upstream{0, 0};  // where this place was on the level before, in cells from here
  bool remembers = false;    // only an impedance does
  // For boundary data:
  int formula = -1;
  float dataToForce = 0;
  float dataToMemory = 0;
  glm::vec2 foot{0, 0};  // the nearest point of the boundary
  float s = 0;
};

// The obstacles' `value` formulas, in scene units and in units of the field's amplitude.
class BoundaryData {
 public:
  BoundaryData(const Solids& solids, const Units& units, double amplitude);

  // −1 for an obstacle with no value.
  [[nodiscard]] int formulaOf(int obstacle) const { return formulaOf_[obstacle]; }
  double operator()(int formula, Vec2 position, double time);

 private:
  Units units_;
  double amplitude_;
  std::vector<int> formulaOf_;
  std::vector<Formula> formulas_;
};

// The springs for the potentials that the sweep gave last, which are on the given slice.
std::vector<Spring> makeSprings(const Solids& solids, const Terrain& terrain,
                                const BoundaryData& data, const Units& units, const Slice& slice,
                                const PotentialSweep& sweep,
                                std::span<const PotentialBlock> blocks);

struct SpringLevels {
  const Plane& now;
  Plane& next;
  const Plane& memoryBefore;
  Plane& memoryNow;
};

void applySprings(std::span<const Spring> springs, const SpringLevels& levels, double apex,
                  BoundaryData& data);

}  // namespace farwave
