#include "support/multipoles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "math/arithmetic.h"

namespace farwave {
namespace {

// e^z·K₀(z) and e^z·K₁(z), by the trapezoidal rule in ln t on the integral of DLMF 10.32.8 with
// the kernel e^(−t)·(t·(1 + t/2z))^(ν − ½). It is exact to rounding for |arg z| up to 3π/4.
std::array<std::complex<double>, 2> scaledBesselK(std::complex<double> z) {
  constexpr double step = 0.125;
  const double lowest = std::min(0.0, std::log(std::abs(z))) - 74;
  const std::complex<double> slope = 0.5 / z;
  std::array<std::complex<double>, 2> sums{};
  for (int i = floorToInt(lowest / step); i * step < 4; ++i) {
    const double t = std::exp(i * step);
    const std::complex<double> root = std::sqrt(t * (1.0 + t * slope));
    sums[0] += t * std::exp(-t) / root;
    sums[1] += 2 * t * std::exp(-t) * root;
  }
  return {sums[0] * step * std::sqrt(slope), sums[1] * step * std::sqrt(slope)};
}

}  // namespace

// The recurrence is stable upward.
std::vector<WideComplex> outgoingMultipoles(int last, std::complex<double> z,
                                            std::complex<double> shift) {
  std::vector<WideComplex> k;
  for (const std::complex<double> scaled : scaledBesselK(z))
    k.push_back(WideComplex(scaled) * std::exp(WideComplex(shift - z)));
  const WideComplex step = 2.0 / z;
  for (int n = 1; n < last; ++n) k.push_back(k[n - 1] + 1.0L * n * step * k[n]);
  return k;
}

// The ratio Iₙ₊₁/Iₙ is stable downward, and the Wronskian IₙKₙ₊₁ + Iₙ₊₁Kₙ = 1/z sets the scale.
Multipoles::Multipoles(int last, std::complex<double> z)
    : i(last + 1), k(outgoingMultipoles(last + 1, z)), iSlope(last + 1), kSlope(last + 1) {
  constexpr int runUp = 30;
  const WideComplex inverse = 1.0 / z;
  WideComplex ratio = 0;
  for (int n = last + static_cast<int>(std::abs(z)) + runUp; n >= 0; --n) {
    ratio = 1.0L / (2.0L * (n + 1) * inverse + ratio);
    if (n > last) continue;
    i[n] = inverse / (k[n + 1] + ratio * k[n]);
    iSlope[n] = (ratio + 1.0L * n * inverse) * i[n];
    kSlope[n] = 1.0L * n * inverse * k[n] - k[n + 1];
  }
}

long double grafWeight(int order, double angle) {
  return (order == 0 ? 0.5 : 1) * std::cos(order * angle) / std::numbers::pi;
}

}  // namespace farwave
