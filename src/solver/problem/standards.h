#pragma once

#include "solver/problem/plan_data.h"

namespace farwave {

// What a quality asks for. Errors at walls fall at least as the square of the cell, so each is
// three times more exact than the one before, or better.
struct Standards {
  double cellsPerWidth = 0;       // across the σ of a pulse, or its like, in the slowest medium
  double cellsPerRadius = 0;      // of a scene with obstacles or media, however long the waves
  double tailCellsPerRadius = 0;  // the least
  double ringDownAmplitude = 0;
  double tolerance = 0;
};

inline Standards standardsFor(Quality quality) {
  switch (quality) {
    case Quality::Draft:
      return {2.5, 16, 10, 3e-3, 0};
    case Quality::Fine:
      return {8, 64, 20, 4e-5, 3e-4};
    case Quality::Normal:
      break;
  }
  return {4.5, 36, 12, 4e-4, 3e-3};
}

}  // namespace farwave
