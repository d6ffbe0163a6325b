#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <string_view>
#include <vector>

#include "field/steady.h"
#include "gallery/gallery.h"
#include "scene/geometry.h"

// Readings of the gallery's scenes. Lengths are in the wavelength that most of them share, times in
// its period, and angles in degrees.
namespace farwave::textbook {

inline constexpr double wavelength = 0.2;
inline constexpr double twoPi = 2 * std::numbers::pi;

inline double arcSine(double sine) { return glm::degrees(std::asin(sine)); }
inline double sine(double degrees) { return std::sin(glm::radians(degrees)); }

// A draft will do, except in the narrow pipes of the smallest scenes.
inline Plan quickPlan(const Scene& scene, bool steady = false) {
  const bool small = glm::length(bounds(scene).size()) < 4 * wavelength;
  Plan plan =
      makePlan(scene, {.quality = small ? Quality::Normal : Quality::Draft, .steady = steady});
  plan.tolerance = 0;
  return plan;
}

inline std::vector<std::complex<double>> settledAt(const Scene& scene, std::vector<Vec2> places) {
  for (Vec2& place : places) place *= wavelength;
  return probeSteady(quickPlan(scene, true), places).values;
}

inline std::vector<std::complex<double>> settledAt(std::string_view name,
                                                   const std::vector<Vec2>& places) {
  return settledAt(galleryScene(name), places);
}

// Values at even steps of some parameter.
struct Curve {
  static constexpr int count = 241;

  [[nodiscard]] double placeOf(std::ptrdiff_t index) const {
    return std::lerp(from, to, index / (count - 1.0));
  }
  [[nodiscard]] double brightest() const {
    return placeOf(std::ranges::max_element(values) - values.begin());
  }
  [[nodiscard]] double darkest() const {
    return placeOf(std::ranges::min_element(values) - values.begin());
  }
  [[nodiscard]] double most() const { return std::ranges::max(values); }
  [[nodiscard]] double least() const { return std::ranges::min(values); }

  // Of the squares.
  [[nodiscard]] double centroid() const {
    Vec2 sums{0, 0};
    for (int i = 0; i < count; ++i) sums += values[i] * values[i] * Vec2{placeOf(i), 1};
    return sums.x / sums.y;
  }

  double from = 0;
  double to = 0;
  std::vector<double> values = {};
};

inline Curve farField(std::string_view name, double from, double to) {
  Curve curve{from, to};
  std::vector<double> angles(Curve::count);
  for (int i = 0; i < Curve::count; ++i) angles[i] = glm::radians(curve.placeOf(i));
  for (const std::complex<double> value :
       steadyFarField(quickPlan(galleryScene(name)), angles).values)
    curve.values.push_back(std::abs(value));
  return curve;
}

// Along a level or an upright line. The parameter is the coordinate that changes.
inline Curve amplitudes(std::string_view name, Vec2 from, Vec2 to) {
  const int axis = from.x != to.x ? 0 : 1;
  Curve curve{from[axis], to[axis]};
  std::vector<Vec2> places(Curve::count, from);
  for (int i = 0; i < Curve::count; ++i) places[i][axis] = curve.placeOf(i);
  for (const std::complex<double> value : settledAt(name, places))
    curve.values.push_back(std::abs(value));
  return curve;
}

// The mean rate at which the phase falls along a line, as a multiple of the open plane's.
inline double waveNumber(std::string_view name, Vec2 from, Vec2 to) {
  std::vector<Vec2> places(Curve::count);
  for (int i = 0; i < Curve::count; ++i)
    places[i] = from + (to - from) * (i / (Curve::count - 1.0));
  const std::vector<std::complex<double>> values = settledAt(name, places);
  double phase = 0;
  for (int i = 1; i < Curve::count; ++i) phase += std::arg(values[i - 1] / values[i]);
  return phase / twoPi / glm::distance(from, to);
}

// u against time.
inline Curve signal(const Plan& plan, Vec2 place, double from, double to) {
  Curve curve{from, to};
  std::vector<ProbePoint> points(Curve::count);
  for (int i = 0; i < Curve::count; ++i)
    points[i] = {place * wavelength, curve.placeOf(i) * wavelength};
  curve.values = probe(plan, points).values;
  return curve;
}

inline Curve signal(std::string_view name, Vec2 place, double from, double to) {
  return signal(quickPlan(galleryScene(name)), place, from, to);
}

inline Curve magnitudes(Curve curve) {
  for (double& value : curve.values) value = std::abs(value);
  return curve;
}

}  // namespace farwave::textbook
