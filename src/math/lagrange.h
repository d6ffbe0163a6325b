#pragma once

#include <array>
#include <cstddef>
#include <iterator>
#include <numbers>

namespace farwave {

// Interpolation uses the six nodes −2 … 3 for a point at 0 ≤ f < 1.
inline constexpr int tapCount = 6;
inline constexpr int firstTap = -2;
inline constexpr int lastTap = 3;
// How far from a point the nodes in two dimensions can be, with a cell to spare.
inline constexpr double tapReach = lastTap * std::numbers::sqrt2 + 1;

constexpr std::array<double, tapCount> lagrangeWeights(double f) {
  const double a = (f + 2) * (f + 1);
  const double b = f * (f - 1);
  const double c = (f - 2) * (f - 3);
  return {-(f + 1) * b * c / 120, (f + 2) * b * c / 24,  -a * (f - 1) * c / 12,
          a * f * c / 12,         -a * b * (f - 3) / 24, a * b * (f - 2) / 120};
}

// Between evenly spaced values, which are taken to be 0 beyond their ends.
template <class Values>
double interpolated(const Values& values, double place) {
  if (!(place > -lastTap && place < static_cast<double>(std::size(values)) - firstTap)) return 0;
  const auto below = static_cast<std::ptrdiff_t>(place + lastTap) - lastTap;
  const std::array<double, tapCount> weights = lagrangeWeights(place - static_cast<double>(below));
  double sum = 0;
  for (int tap = 0; tap < tapCount; ++tap) {
    if (const std::ptrdiff_t at = below + firstTap + tap; at >= 0 && at < std::ssize(values))
      sum += weights[tap] * values[at];
  }
  return sum;
}

// Each node's weight as a polynomial in f: coefficient[power][node]. Nodes 6 and 7 are zero, so
// that a row fills whole vectors.
struct TapPolynomials {
  static constexpr int paddedTaps = 8;
  std::array<std::array<float, paddedTaps>, tapCount> coefficient{};

  [[nodiscard]] constexpr float weight(int node, float f) const {
    float sum = 0;
    for (int power = tapCount - 1; power >= 0; --power) sum = sum * f + coefficient[power][node];
    return sum;
  }
};

// The weights that give p + curvature·p″, where p is the polynomial through the nodes.
constexpr TapPolynomials lagrangeTaps(double curvature = 0) {
  TapPolynomials taps;
  for (int node = 0; node < tapCount; ++node) {
    std::array<double, tapCount + 2> basis{1};
    for (int other = 0; other < tapCount; ++other) {
      if (other == node) continue;
      for (int power = tapCount - 1; power >= 0; --power) {
        const double lower = power > 0 ? basis[power - 1] : 0;
        basis[power] = (lower - (other + firstTap) * basis[power]) / (node - other);
      }
    }
    for (int power = 0; power < tapCount; ++power) {
      const double secondDerivative = (power + 1) * (power + 2) * basis[power + 2];
      taps.coefficient[power][node] =
          static_cast<float>(basis[power] + curvature * secondDerivative);
    }
  }
  return taps;
}

}  // namespace farwave
