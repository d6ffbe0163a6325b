#pragma once

#include <vector>

#include "solver/mesh/mesh.h"

namespace farwave {

// Cells around something that they are too large for: a corner, a tip, a speck, a neck between two
// walls, or a change of condition.
struct SingularBox {
  CellBox cells;
  double sharpness = 0;  // of the worst, as Walls::sharpnessAt
};

// They share no cell. Whatever is less sharp than `leastSharpness` is left out.
std::vector<SingularBox> singularBoxes(const Mesh& mesh, double leastSharpness);

}  // namespace farwave
