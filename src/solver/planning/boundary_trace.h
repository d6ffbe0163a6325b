#pragma once

#include <span>
#include <vector>

#include "scene/geometry.h"

namespace farwave {

// The boundaries of some shapes, traced by one parameter 0 ≤ s ≤ 1. It includes what overlaps bury.
class BoundaryTrace {
 public:
  BoundaryTrace(std::span<const Shape* const> shapes, double sceneRadius);

  [[nodiscard]] Vec2 at(double s) const;
  // The range must come from halving [0, 1].
  [[nodiscard]] Bounds boundsOf(double first, double last) const;

 private:
  // A segment, or with a radius the quarter circle about `from` that starts in the direction `to`.
  struct Piece {
    Vec2 from{0, 0};
    Vec2 to{0, 0};
    double radius = 0;

    [[nodiscard]] Vec2 at(double fraction) const;
    [[nodiscard]] Bounds boundsOf(double first, double last) const;
  };

  void addCircle(Vec2 center, double radius);
  void addWall(const Wall& wall);

  std::vector<Piece> pieces_;  // repeated up to a power of two
  std::vector<Bounds> tree_;   // node n has the children 2n and 2n + 1, and the pieces come last
};

}  // namespace farwave
