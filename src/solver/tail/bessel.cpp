#include "solver/tail/bessel.h"

#include <numbers>

namespace farwave {
namespace {

using Complex = std::complex<double>;

// Here the least term of the asymptotic series is e^(−2|z|) = 4·10⁻¹¹.
constexpr double asymptoticFrom = 12;

// DLMF 10.40.2
Complex asymptotic(int order, Complex z) {
  const Complex small = reciprocal(z);
  Complex term = std::sqrt(std::numbers::pi / 2);
  Complex sum = term;
  for (int k = 1; k < 2 * asymptoticFrom && std::norm(term) > 1e-26; ++k) {
    term *= small * ((4.0 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k));
    sum += term;
  }
  return sum;
}

}  // namespace

// DLMF 10.31.2, and K_1 = −K_0′.
ScaledBessel scaledBessel(Space space, Complex z) {
  if (space == Space::Axisymmetric) return {std::sqrt(std::numbers::pi / 2), 1.0 + reciprocal(z)};
  if (std::norm(z) > asymptoticFrom * asymptoticFrom) {
    const Complex first = asymptotic(0, z);
    return {first, asymptotic(1, z) * reciprocal(first)};
  }
  Complex power = 1;
  const double size = std::sqrt(std::norm(z));
  const double angle = std::arg(z);
  Complex logarithm{-std::log(size / 2) - std::numbers::egamma, -angle};
  Complex zeroth = logarithm;
  Complex firstTimesZ = 1;
  for (int k = 1; std::norm(power) > 1e-34; ++k) {
    power *= z * z / (4.0 * k * k);
    logarithm += 1.0 / k;
    zeroth += power * logarithm;
    firstTimesZ += power * (1.0 - 2.0 * k * logarithm);
  }
  return {zeroth * std::polar(std::exp(z.real()) * std::sqrt(size), z.imag() + angle / 2),
          firstTimesZ * reciprocal(z * zeroth)};
}

Complex growingBessel(Space space, int order, Complex z) {
  Complex term = 1;
  for (int k = 1; k <= order; ++k) term *= z / (2 * besselOrder(space, k));
  Complex sum = term;
  for (int k = 1; std::norm(term) > 1e-34 * std::norm(sum); ++k) {
    term *= z * z / (4 * k * besselOrder(space, k + order));
    sum += term;
  }
  return sum;
}

}  // namespace farwave
