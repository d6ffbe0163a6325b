#pragma once

#include <cstddef>
#include <cstdint>
#include <glm/vec3.hpp>
#include <span>
#include <vector>

#include "field/compact_texels.h"
#include "kelvin/inversion.h"
#include "solver/exterior/angular_grid.h"

namespace farwave {

// Takes an event to the three coordinates of a volume, and says what turns the volume's value there
// into u. shaders/volume_map.frag does the same for a pixel.
//
// Outside the core, every volume holds V on a Kelvin chart. A polar chart's axes are the angle and
// two functions of the null coordinates α = 1/(s − r) and β = 1/(s + r), in which Inv is two
// reciprocals.
struct VolumeMap {
  enum class Kind {
    Core,    // x, y and T; the value is u
    Polar,   // θ, −β/(α − β) and T; outgoing waves are even along the second, as along 1/r
    Graded,  // θ, w + ln w/8 with w = 1 − β/α, and T; a tail varies as ln r near the scene
    Cartesian,  // ξ and τ
  };

  Kind kind = Kind::Core;
  // T = x/(1 + bend·x), where x is the time since the origin: t in the core, and t − r outside it.
  // With bend = 1/age, T is linear in α, and t = ∞ is at a finite T.
  double origin = 0;
  double bend = 0;
  double age = 0;  // s − r at the origin
  Space space = Space::Plane;
  // Between infinite walls, a polar chart holds one sector after another in place of θ.
  std::vector<AngularRun> runs = {};

  [[nodiscard]] Chart chart() const { return {.apex = origin - age, .space = space}; }
  // The first is NaN in a solid between the sectors.
  [[nodiscard]] glm::dvec3 coordinatesOf(const Event& event) const;
  [[nodiscard]] double amplitudeAt(const Event& event) const;
  // The inverse of coordinatesOf, on a polar chart.
  [[nodiscard]] Event eventAt(glm::dvec3 coordinates) const;
  // V over √r·u, or in three dimensions over r·u. It is finite at infinity.
  [[nodiscard]] double gainOfFarValue(const Event& event) const;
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
  CompactTexels compact = {};  // in their place, where memory is short

  [[nodiscard]] bool empty() const { return texels.empty() && compact.empty(); }
  [[nodiscard]] std::size_t bytes() const {
    return texels.size() * sizeof(std::int16_t) + compact.bytes();
  }
  [[nodiscard]] Volume compacted() const {
    return {map, size, first, step, scale, {}, CompactTexels(texels)};
  }
  [[nodiscard]] std::size_t layerSize() const { return static_cast<std::size_t>(size.x) * size.y; }
  [[nodiscard]] std::int16_t texelAt(std::size_t index) const {
    return compact.empty() ? texels[index] : compact[index];
  }
  // A compact run is expanded into `scratch`.
  [[nodiscard]] std::span<const std::int16_t> texelRun(std::size_t start, std::size_t count,
                                                       std::vector<std::int16_t>& scratch) const;
  [[nodiscard]] double valueAt(glm::dvec3 coordinates) const;
  // u, as the shader computes it.
  [[nodiscard]] double sample(const Event& event) const;
};

}  // namespace farwave
