#pragma once

#include <vector>

#include "solver/boundary/terrain.h"
#include "solver/grid/stencil.h"

namespace farwave {

// An obstacle moves through a chart, so a staircase would radiate from every cell that it uncovers.
// Instead a boundary is the smooth potential κ for which its profile φ solves δτ²φ = (D − κ)φ.
// This works out κ for one level after another.
class PotentialSweep {
 public:
  // The first call of next() gives the potentials that take part in making `firstLevel`.
  PotentialSweep(const Solids& solids, const Terrain& terrain, const Grid& grid, int firstLevel);

  // Sorted by row: κ on the level before the one to be made, and the solid cells of that one.
  std::vector<PotentialBlock> next();

  // On the level that κ was last given for. Valid within the blocks returned.
  [[nodiscard]] const Plane& hardDistances() const { return hard_.distance.now; }
  [[nodiscard]] const Plane& hardProfiles() const { return hard_.profile.now; }

 private:
  // One quantity on three levels.
  struct History {
    Plane before;
    Plane now;
    Plane after;

    void advance();
    // Turns `before` into (D − δτ²) of the quantity.
    void takeResidual();
  };

  struct Family {
    const Lattice* lattice = nullptr;
    History distance;
    History profile;
    History slope;            // soft only
    Plane latest;             // hard only: the profile before its factor 1/√q
    std::vector<Run> blocks;  // those that a boundary is near
  };

  void evaluate(Family& family, bool searchAll);
  void advance();
  void addSoft(Run block);
  void addHard(Run block);
  void addSpeck(const Circle& speck);

  const Solids& solids_;
  Grid grid_;
  int newestLevel_;
  int half_;
  int levelsSinceSearch_ = 0;
  Family soft_;
  Family hard_;
  Plane potential_;
};

}  // namespace farwave
