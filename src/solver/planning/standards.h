#pragma once

#include "solver/plan.h"

namespace farwave {

// What a quality asks for. Cells are the largest physical cell inside the scene.
struct Standards {
  double cellsPerWidth = 0;   // across the σ of a pulse, or its like for other sources
  double cellsPerRadius = 0;  // of a scene with obstacles, however long the waves
  double mostRefinement = 0;  // by which a narrow feature may shrink the cell
  double calmAmplitude = 0;   // of the peak; what is left in the scene below it is let go
};

inline Standards standardsFor(Quality quality) {
  switch (quality) {
    case Quality::Draft:
      return {1.2, 10, 1, 3e-3};
    case Quality::Fine:
      return {5, 40, 2, 1e-4};
    case Quality::Normal:
      break;
  }
  return {2.4, 22, 2, 4e-4};
}

}  // namespace farwave
