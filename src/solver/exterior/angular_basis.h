#pragma once

#include <glm/vec3.hpp>
#include <span>

namespace farwave {

// The functions of direction in which the exterior separates: eigenfunctions of the Laplacian on a
// circle, a sphere or a part of one. A row of modes is whole blocks, in two halves that are stepped
// side by side. Their modes have like orders, and at best the same, as cosines and sines do.
class AngularBasis {
 public:
  virtual ~AngularBasis() = default;

  [[nodiscard]] virtual int modeCount() const = 0;
  // The ν of the Bessel functions that a mode's radial part is made of.
  [[nodiscard]] virtual double besselOrderOf(int mode) const = 0;
  // Fills a row with the value of each mode in a direction.
  virtual void evaluate(glm::dvec3 direction, std::span<float> row) const = 0;

  // The directions at which the transforms take and give values.
  [[nodiscard]] virtual int directionCount() const = 0;
  [[nodiscard]] virtual glm::dvec3 directionOf(int index) const = 0;
  // Each transforms so many rows, one after another. Several threads may call the second at once.
  virtual void modesFromValues(const float* values, int rows, float* modes) = 0;
  virtual void valuesFromModes(const float* modes, int rows, float* values) const = 0;
};

}  // namespace farwave
