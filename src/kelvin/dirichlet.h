#pragma once

#include <array>

#include "kelvin/signed_distance.h"

namespace farwave::kelvin {

// V = 0 on the obstacles, which move through the grid.
//
// Near a wall V is proportional to φ = d/√q, with d the signed distance. So where the stencil of a
// node reaches a node in the solid, in space or in time, it takes the ghost value Y·φ_ghost/φ
// (Gibou, Fedkiw, Cheng and Kang, J. Comput. Phys. 176, 2002). With g = min(φ, 0) and Y = 0 in the
// solid, that changes only the diagonal, and so keeps the operator symmetric:
//   δτ²Y = (D − κ)·Y      κ·φ = r = δτ²g − D·g
// Close to the wall κ passes what leapfrog can bear. The rest of r is then taken at the new level,
// where Y/φ is the same. That also gives its first value to a node that the wall uncovers.
class DirichletBoundary {
 public:
  static constexpr int planeCount = 6;

  DirichletBoundary(const SignedDistance& distance, const ChartGrid& grid);

  // Finds φ on some rows of a level.
  void measure(int level, Rows rows);
  // Corrects those rows, once they have been measured and stepped as if in free space.
  void impose(int level, Rows rows, const Plane& now, Plane& next);

  // g on the level that was measured last or the one before. None once the scene is lost.
  [[nodiscard]] const Plane* ghosts(int level) const {
    return grid_.holdsScene(level) ? &ghosts_[level % 3] : nullptr;
  }

 private:
  const SignedDistance& distance_;
  ChartGrid grid_;
  std::array<Plane, 2> levelSets_;  // φ
  std::array<Plane, 3> ghosts_;
  Plane steppedGhosts_;
};

}  // namespace farwave::kelvin
