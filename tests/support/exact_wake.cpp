#include "support/exact_wake.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "support/multipoles.h"
#include "support/pulse_spectrum.h"

// The inverse Laplace transform, with its contour folded around the branch cut s < 0:
//   u(t) = Im ∫ strength(s)·green(s)·e^(st) ds/π      along s = ρ·e^(3πi/4)
// The ray keeps its distance from the cut, because a small impedance Z puts poles right beside it,
// at s·radius ≈ −nZ. The poles that it leaves out are the disc's resonances, which have died.
namespace farwave {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

// The order n adds s^2n·ln s to the Green's function.
constexpr int lastOrder = 8;
// In ln ρ. The integrand is analytic within π/4 of the ray, so the error is e^(−π²/2·step).
constexpr double step = 0.2;

// The boundary condition, applied to a radial function of z = sr.
WideComplex condition(const Obstacle& disc, WideComplex value, WideComplex slope) {
  if (disc.boundary == Boundary::Soft) return value;
  return disc.boundary == Boundary::Hard ? slope : slope - value / (1.0L * disc.impedance);
}

Complex scattered(const Obstacle& disc, Complex s, Vec2 source, Vec2 x) {
  const auto& circle = std::get<Circle>(disc.shape);
  source -= circle.center;
  x -= circle.center;
  const Multipoles rim(lastOrder, s * circle.radius);
  const std::vector<WideComplex> atSource = outgoingMultipoles(lastOrder, s * glm::length(source));
  const std::vector<WideComplex> atX = outgoingMultipoles(lastOrder, s * glm::length(x));
  const double angle = std::atan2(x.y, x.x) - std::atan2(source.y, source.x);
  WideComplex sum = 0;
  for (int n = 0; n <= lastOrder; ++n) {
    sum -= grafWeight(n, angle) * atSource[n] * atX[n] * condition(disc, rim.i[n], rim.iSlope[n]) /
           condition(disc, rim.k[n], rim.kSlope[n]);
  }
  return Complex(sum);
}

void addTail(const Scene& scene, const Pulse& pulse, Vec2 x, std::span<const double> times,
             std::span<double> signal) {
  // At distance 0 the Green's function gains an infinite constant, which has no tail.
  const double distance = std::max(glm::distance(x, pulse.center), 1e-6 * pulse.sigma);
  const auto [earliest, latest] = std::ranges::minmax(times);
  const double first = std::log(1e-12 / latest);
  const double last = std::log(100 / earliest);
  for (int node = 0; first + node * step < last; ++node) {
    const Complex s = std::polar(std::exp(first + node * step), 3 * pi / 4);
    Complex green = Complex(outgoingMultipoles(0, s * distance)[0]) / (2 * pi);
    if (!scene.obstacles.empty()) green += scattered(scene.obstacles.front(), s, pulse.center, x);
    const Complex weighted = pulseStrength(pulse, s) * green * s * (step / pi);
    for (std::size_t i = 0; i < times.size(); ++i) {
      signal[i] += std::imag(weighted * std::exp(s * times[i]));
    }
  }
}

}  // namespace

std::vector<double> exactTail(const Scene& scene, std::span<const Vec2> places,
                              std::span<const double> times) {
  std::vector<double> all(places.size() * times.size());
  for (const Source& source : scene.sources) {
    for (std::size_t p = 0; p < places.size(); ++p) {
      addTail(scene, std::get<Pulse>(source), places[p], times,
              std::span(all).subspan(p * times.size(), times.size()));
    }
  }
  return all;
}

}  // namespace farwave
