#include "support/exact_edge.h"

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "support/exact_tones.h"
#include "support/quadrature.h"

namespace farwave {
namespace {

using std::numbers::pi;
using Complex = std::complex<double>;

double angleFromFace(const Wedge& wedge, Vec2 direction) {
  return pi + std::remainder(std::atan2(direction.y, direction.x) - wedge.firstFace - pi, 2 * pi);
}

// Calls visit(sign, ξ) for the wave and for its image. ξ² is the detour by way of the tip, and ξ is
// negative in the shadow.
template <class Visit>
void forWaveAndImage(const Wedge& knife, const PlaneWave& wave, Vec2 place, Visit visit) {
  const double direction = glm::radians(wave.direction);
  const double whence = angleFromFace(knife, -Vec2(std::cos(direction), std::sin(direction)));
  const double angle = angleFromFace(knife, place - knife.tip);
  const double root = std::sqrt(2 * glm::distance(place, knife.tip));
  visit(1, root * std::cos((angle - whence) / 2));
  visit(knife.boundary == Boundary::Soft ? -1 : 1, root * std::cos((angle + whence) / 2));
}

double wayByTip(const Wedge& knife, const PlaneWave& wave, Vec2 place) {
  const double direction = glm::radians(wave.direction);
  return glm::dot(knife.tip - wave.through.value(),
                  Vec2(std::cos(direction), std::sin(direction))) +
         glm::distance(place, knife.tip);
}

Complex hankel(double order, double x) {
  return {std::cyl_bessel_j(order, x), std::cyl_neumann(order, x)};
}

}  // namespace

// Fresnel's integral from |x| to infinity, along its path of steepest descent.
Complex exactPhasor(const Wedge& knife, const PlaneWave& wave, Vec2 place) {
  const double k = 2 * pi * wave.burst.frequency;
  Complex sum = 0;
  forWaveAndImage(knife, wave, place, [&](double sign, double xi) {
    const double x = std::sqrt(k) * std::abs(xi);
    const double length = std::min(6.0, 25 / x);
    Complex edge = 0;
    for (const auto [s, weight] : gaussRule(0, length, length / 6))
      edge += weight * std::exp(-s * s + x * s * std::polar(2.0, 0.75 * pi)) / std::sqrt(pi);
    sum += sign * (xi > 0 ? std::polar(1.0, -k * xi * xi) - edge : edge);
  });
  return wave.amplitude * std::conj(sum * std::polar(1.0, k * wayByTip(knife, wave, place)));
}

double exactValue(const Wedge& knife, const PlaneWave& pulse, Vec2 place, double time) {
  const double lag = time - wayByTip(knife, pulse, place);
  const auto signal = [&](double at) {
    return std::exp(-at * at / (2 * pulse.sigma * pulse.sigma));
  };
  double sum = 0;
  forWaveAndImage(knife, pulse, place, [&](double sign, double xi) {
    const auto angleOf = [&](double delay) {
      return std::atan2(std::sqrt(std::max(0.0, delay)), std::abs(xi));
    };
    const double first = angleOf(lag - 7 * pulse.sigma);
    const double last = angleOf(lag + 7 * pulse.sigma);
    double edge = 0;
    for (const auto [angle, weight] : gaussRule(first, last, (last - first) / 40))
      edge += weight * signal(lag - std::pow(xi * std::tan(angle), 2)) / pi;
    sum += sign * (xi > 0 ? signal(lag + xi * xi) - edge : edge);
  });
  return pulse.amplitude * sum;
}

Complex exactPhasor(const Wedge& wedge, Boundary secondFace, const Tone& tone, Vec2 place) {
  const double k = 2 * pi * tone.burst.frequency;
  const auto [near, far] =
      std::minmax({k * glm::distance(place, wedge.tip), k * glm::distance(tone.center, wedge.tip)});
  const bool soft = wedge.boundary == Boundary::Soft;
  const double offset = (soft ? 0.5 : 0) + (secondFace == Boundary::Soft ? 0.5 : 0);
  Complex sum = 0;
  for (int m = 0; (m + offset) * pi / wedge.opening < near + 45; ++m) {
    const double order = (m + offset) * pi / wedge.opening;
    const auto mode = [&](Vec2 at) {
      return std::cos(order * angleFromFace(wedge, at - wedge.tip) - (soft ? pi / 2 : 0));
    };
    sum += (order == 0 ? 2 : 4) * pi / wedge.opening * std::cyl_bessel_j(order, near) *
           hankel(order, far) * mode(place) * mode(tone.center);
  }
  return exactPhasor(tone, place) *
         std::conj(sum / hankel(0, k * glm::distance(place, tone.center)));
}

}  // namespace farwave
