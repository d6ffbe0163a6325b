#pragma once

#include <complex>

#include "math/space.h"

namespace farwave {

// Without the care for overflow that makes a complex division slow.
inline std::complex<double> reciprocal(std::complex<double> z) {
  return std::conj(z) / std::norm(z);
}

// e^z·√z·K_0(z) and K_1(z)/K_0(z), for Macdonald's function K. Written this way, neither overflows.
// In three dimensions the orders are ½ and 3/2.
struct ScaledBessel {
  std::complex<double> first;
  std::complex<double> ratio;
};

// For |arg z| from π/2 to 3π/4, where K does not decay and so its series does not cancel.
// Boost.Math and the standard library take only real arguments.
ScaledBessel scaledBessel(Space space, std::complex<double> z);

// I_m(z) by its power series (DLMF 10.25.2), for |z| up to about 12. In three dimensions,
// the spherical i_m(z).
std::complex<double> growingBessel(Space space, int order, std::complex<double> z);

}  // namespace farwave
