#pragma once

#include <glm/mat3x3.hpp>
#include <vector>

#include "solver/exterior/spherical_harmonics.h"

namespace farwave {

// Takes a row of spherical harmonics to that of the same function about other axes. Each degree
// keeps to itself, so this commutes with the exterior's equation.
class HarmonicRotation {
 public:
  // The columns are the new axes.
  HarmonicRotation(const SphericalHarmonics& basis, int highestDegree, const glm::dmat3& axes);

  void apply(const float* modes, float* turned) const;

 private:
  // Of the cosines of a degree, and then its sines.
  [[nodiscard]] int modeOf(int degree, int index) const {
    return SphericalHarmonics::modeOf(degree, index % (degree + 1)) + index / (degree + 1) * half_;
  }

  int half_;
  std::vector<std::vector<float>> matrices_;  // Wigner's, for each degree, column by column
};

}  // namespace farwave
