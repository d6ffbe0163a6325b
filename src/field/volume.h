#pragma once

#include <cstddef>
#include <cstdint>
#include <glm/vec3.hpp>
#include <vector>

#include "kelvin/chart.h"

namespace farwave {

// Takes an event to the three coordinates of a volume, and says what turns the volume's value there
// into u. shaders/field.frag does the same for a pixel.
struct VolumeMap {
  enum class Kind {
    Core,       // x, y and T; the value is u
    Exterior,   // θ, 1 − y and T, with y = L/d and d = r − seam + L; the value is √d·u
    Cartesian,  // ξ and τ of the Kelvin chart whose apex is the origin; the value is V
  };

  Kind kind = Kind::Core;
  double seamRadius = 1;
  // With x the clock since the origin, T = x/(1 + bend·x). A bend brings t = ∞ to a finite T.
  double origin = 0;
  double bend = 0;
  double length = 1;  // L
  bool graded =
      false;  // the second coordinate is the fourth root of 1 − y, for an L far above the seam
  Space space = Space::Plane;  // in three dimensions, an exterior's value is d·u

  [[nodiscard]] glm::dvec3 coordinatesOf(const Event& event) const;
  [[nodiscard]] double amplitudeAt(const Event& event) const;
  // The inverses, in an exterior.
  [[nodiscard]] double radiusAt(double coordinate) const;
  [[nodiscard]] double clockAt(double coordinate) const;
};

// A field on a box of coordinates, ready to be a 3D texture that is sampled trilinearly. Texel
// (i, j, k) is texels[(k·size.y + j)·size.x + i]. It stands at first + (i, j, k)·step, and its
// value is scale·texel/32767.
struct Volume {
  VolumeMap map = {};
  glm::ivec3 size{0};
  glm::dvec3 first{0};
  glm::dvec3 step{1};
  double scale = 0;
  std::vector<std::int16_t> texels = {};

  [[nodiscard]] bool empty() const { return texels.empty(); }
  [[nodiscard]] std::size_t bytes() const { return texels.size() * sizeof(std::int16_t); }
  [[nodiscard]] std::size_t layerSize() const { return static_cast<std::size_t>(size.x) * size.y; }
  [[nodiscard]] double valueAt(glm::dvec3 coordinates) const;
  // u, as the shader computes it.
  [[nodiscard]] double sample(const Event& event) const;
};

}  // namespace farwave
