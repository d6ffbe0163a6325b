#include "support/exact_lens.h"

#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/bessel_prime.hpp>
#include <boost/math/special_functions/legendre.hpp>
#include <glm/geometric.hpp>
#include <numbers>

#include "support/quadrature.h"

namespace farwave {
namespace {

using Number = std::complex<double>;
using std::numbers::pi;
namespace math = boost::math;

// J′/J, by the continued fraction.
Number regularSlope(double order, Number z) {
  Number ratio = 0;
  for (int step = static_cast<int>(std::abs(z)) + 60; step > 0; --step)
    ratio = 1.0 / (2 * (order + step) / z - ratio);
  return order / z - ratio;
}

Number outgoing(double order, double z) {
  return {math::cyl_bessel_j(order, z), math::cyl_neumann(order, z)};
}

Number outgoingRise(double order, double z) {
  return {math::cyl_bessel_j_prime(order, z), math::cyl_neumann_prime(order, z)};
}

// H′/H, carried off the real axis by Riccati's equation.
Number outgoingSlope(double order, Number z) {
  constexpr int steps = 200;
  const auto rate = [&](Number at, Number y) {
    return -y * y - y / at - 1.0 + order * order / (at * at);
  };
  const Number step(0, z.imag() / steps);
  Number at = z.real();
  Number y = outgoingRise(order, z.real()) / outgoing(order, z.real());
  for (int i = 0; i < steps; ++i, at += step)
    y += step * rate(at + step / 2.0, y + step / 2.0 * rate(at, y));
  return y;
}

}  // namespace

// A spherical function is a cylindrical one of half an order more, times √(π/2z).
Number RoundLens::fieldAt(double waveNumber, Vec2 place) const {
  const double half = space == Space::Plane ? 0 : 0.5;
  const double z = waveNumber * radius;
  const double far = waveNumber * glm::length(place);
  const double cosine = place.x / glm::length(place);
  Number sum = std::polar(1.0, waveNumber * place.x);
  for (int n = 0; n < z * std::max(1.0, index.real()) + 8 * std::cbrt(z) + 4; ++n) {
    const Number slope =
        (index * regularSlope(n + half, index * z) - half / z) / density + half / z;
    const Number rise = outgoingRise(n + half, z);
    const Number value = outgoing(n + half, z);
    const double angular =
        space == Space::Plane
            ? (n == 0 ? 1 : 2) * std::cos(n * std::acos(cosine))
            : (2 * n + 1) * math::legendre_p(n, cosine) * std::sqrt(pi / (2 * far));
    sum -= (rise.real() - slope * value.real()) / (rise - slope * value) *
           std::polar(1.0, n * pi / 2) * angular * outgoing(n + half, far);
  }
  return sum;
}

Number RoundLens::poleNear(int order, Number guess) const {
  const auto mismatch = [&](Number k) {
    return index / density * regularSlope(order, index * k * radius) -
           outgoingSlope(order, k * radius);
  };
  constexpr double nudge = 1e-6;
  for (int step = 0; step < 30; ++step)
    guess -= mismatch(guess) * (2 * nudge) / (mismatch(guess + nudge) - mismatch(guess - nudge));
  return guess;
}

Number pistonImpedance(double ka) {
  // Struve's H₁(2ka)/ka, from its integral.
  double reactance = 0;
  for (const auto [angle, weight] : gaussRule(0, pi / 2, 0.1))
    reactance +=
        4 / pi * weight * std::sin(2 * ka * std::cos(angle)) * std::pow(std::sin(angle), 2);
  return {1 - math::cyl_bessel_j(1, 2 * ka) / ka, reactance};
}

}  // namespace farwave
