#pragma once

#include <vector>

#include "field/volume.h"
#include "solver/plan.h"

namespace farwave {

// The walls that run between the texels of a core's volume. Whatever mixes texels asks here, so
// that no wave shows through a wall. Lengths are in texels, and texel (i, j) stands at (i, j).
class VolumeWalls {
 public:
  // A side of a polygon, or the middle of a straight piece of a wall.
  struct Edge {
    Vec2 from;
    Vec2 to;
    double halfWidth;  // a texel this near to it belongs to neither side
    bool soft;
  };

  // A square between four texels, with the edges that come near it.
  struct CutCell {
    glm::ivec2 corner;  // the lowest
    int firstEdge;
    int edgeCount;
    // An obstacle here is so thin that interpolating would reach the water behind it.
    bool thin;
  };

  // There are none in any other kind of volume.
  VolumeWalls(const Plan& plan, const Volume& volume);

  [[nodiscard]] const std::vector<CutCell>& cells() const { return cells_; }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  // Whether a wall parts the cell's lowest corner from the next texel along an axis.
  [[nodiscard]] bool parts(const CutCell& cell, int axis) const;

 private:
  std::vector<CutCell> cells_;
  std::vector<Edge> edges_;
};

}  // namespace farwave
