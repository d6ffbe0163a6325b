#pragma once

#include <glm/vec2.hpp>

#include "math/lagrange.h"
#include "solver/exterior/spherical_harmonics.h"

namespace farwave::spatial {

// Some circles of a section about its centre, from the matching sphere out to infinity, in scene
// units. On each, the exterior is a Fourier series, and at one retarded time that varies slowly
// from circle to circle. A series holds its cosines and then its sines.
class SectionCircles {
 public:
  // The basis is taken to be about the section's normal.
  SectionCircles(const SphericalHarmonics& basis, int highestDegree, double matchingRadius,
                 double height);

  [[nodiscard]] int count() const { return static_cast<int>(radii_.size()); }
  [[nodiscard]] int seriesLength() const { return 2 * orders_; }
  // From the scene's centre. That of the first is infinite.
  [[nodiscard]] double radiusOf(int circle) const { return radii_[circle]; }
  // Adds the series of a row of modes.
  void addSeries(int circle, const float* modes, float* series) const;

  struct Taps {
    int first;
    std::array<double, tapCount> weights;
  };
  // For a circle with this radius within the section.
  [[nodiscard]] Taps tapsAt(double radius) const;

 private:
  int orders_;
  int half_;
  double scale_;  // circle i has the radius scale/tan(i·step) within the section
  double step_ = 0;
  std::vector<double> radii_;
  std::vector<AlignedFloats> legendre_;
};

// The values of such a series in some directions.
void sumSeries(std::span<const float> series, std::span<const glm::vec2> directions, float* values);

}  // namespace farwave::spatial
