#include "support/exact_tones.h"

#include <algorithm>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/bessel_prime.hpp>
#include <glm/geometric.hpp>
#include <numbers>

#include "scene/geometry.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

using Number = std::complex<double>;
using std::numbers::pi;
namespace math = boost::math;

Number hankel(int order, double z) {
  return {math::cyl_bessel_j(order, z), math::cyl_neumann(order, z)};
}

// Of e^(ik·heading·(x − through))·e^(−ikt).
Number scatteredBy(const Obstacle& disc, const PlaneWave& wave, double k, Vec2 place) {
  const Vec2 center = std::get<Circle>(disc.shape).center;
  const Vec2 heading = headingOf(wave);
  const double angle =
      std::atan2(turn({0, 0}, heading, place - center), glm::dot(heading, place - center));
  Number sum = 0;
  int order = 0;
  for (const Number factor : discCoefficients(disc, k)) {
    sum += factor * std::polar(order == 0 ? 1.0 : 2.0, order * pi / 2) *
           hankel(order, k * glm::distance(place, center)) * std::cos(order * angle);
    ++order;
  }
  return sum * std::polar(1.0, k * glm::dot(heading, center - *wave.through));
}

// From U in Re(U·e^(−ikt)) for a signal of cos(kt).
Number phasorFor(Number response, double amplitude, const Burst& burst) {
  return amplitude * std::conj(response) *
         std::polar(1.0, 2 * pi * (burst.phase / 360 - burst.frequency * burst.delay));
}

}  // namespace

std::vector<Number> discCoefficients(const Obstacle& disc, double waveNumber) {
  const double z = waveNumber * std::get<Circle>(disc.shape).radius;
  // ∂u/∂n + i·(k/Z)·u = 0
  const Number value = disc.boundary == Boundary::Soft   ? 1
                       : disc.boundary == Boundary::Hard ? Number(0)
                                                         : Number(0, 1 / disc.impedance);
  const double slope = disc.boundary == Boundary::Soft ? 0 : 1;
  std::vector<Number> factors;
  for (int order = 0; order < z + 8 * std::cbrt(z) + 4; ++order) {
    const Number rise{math::cyl_bessel_j_prime(order, z), math::cyl_neumann_prime(order, z)};
    factors.push_back(-(value * hankel(order, z).real() + slope * rise.real()) /
                      (value * hankel(order, z) + slope * rise));
  }
  return factors;
}

Number exactPhasor(const PlaneWave& wave, const Obstacle& disc, Vec2 place) {
  const double k = 2 * pi * wave.burst.frequency;
  return phasorFor(std::polar(1.0, k * glm::dot(headingOf(wave), place - *wave.through)) +
                       scatteredBy(disc, wave, k, place),
                   wave.amplitude, wave.burst);
}

// By the midpoint rule in a variable that crowds the nodes towards the branch point at k = 0.
std::vector<double> exactSignal(const PlaneWave& pulse, const Obstacle& disc, Vec2 place,
                                std::span<const double> times) {
  constexpr int nodes = 500;
  const double highest = 5.5 / pulse.sigma;
  std::vector<double> signal;
  for (const double time : times) {
    signal.push_back(
        pulse.amplitude *
        std::exp(-std::pow(
                     (glm::dot(headingOf(pulse), place - *pulse.through) - time) / pulse.sigma, 2) /
                 2));
  }
  for (int node = 0; node < nodes; ++node) {
    const double x = (node + 0.5) / nodes;
    const double k = highest * x * x * x;
    const Number term = pulse.amplitude * pulse.sigma * std::sqrt(2 / pi) *
                        std::exp(-std::pow(k * pulse.sigma, 2) / 2) *
                        (3 * highest * x * x / nodes) * scatteredBy(disc, pulse, k, place);
    for (std::size_t i = 0; i < times.size(); ++i)
      signal[i] += (term * std::polar(1.0, -k * times[i])).real();
  }
  return signal;
}

Number exactPhasor(const Tone& tone, Vec2 place) {
  const double k = 2 * pi * tone.burst.frequency;
  const double strength =
      2 * pi * std::pow(k * tone.sigma, 2) * std::exp(-std::pow(k * tone.sigma, 2) / 2);
  return phasorFor(
      strength * Number(0, 0.25) * hankel(0, k * glm::distance(place, centerAt(tone, INFINITY))),
      tone.amplitude, tone.burst);
}

// u(t) = σ²∫ e^(−k²σ²/2) ∫ F(τ)·sin k(t − τ)·J₀(k·distance(τ)) dτ dk
std::vector<double> exactOnPath(const Tone& tone, Vec2 place, std::span<const double> times) {
  constexpr int nodes = 1200;
  const double highest = 5 / tone.sigma;
  double fastest = 4;
  for (std::size_t i = 1; i < tone.path.size(); ++i) {
    fastest = std::max(fastest, glm::distance(tone.path[i].at, tone.path[i - 1].at) /
                                    (tone.path[i].time - tone.path[i - 1].time));
  }
  const double step = tone.sigma / 3 / fastest;
  const auto& [frequency, cycles, phase, delay, recording] = tone.burst;
  std::vector<double> signal(times.size());
  for (int node = 0; node < nodes; ++node) {
    const double k = highest * (node + 0.5) / nodes;
    const double weight = tone.amplitude * std::pow(2 * pi * frequency * tone.sigma, 2) *
                          std::exp(-std::pow(k * tone.sigma, 2) / 2) * highest / nodes;
    Number history = 0;
    int moment = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      for (; delay + moment * step < std::min(times[i], delay + cycles / frequency); ++moment) {
        const double n = frequency * moment * step;
        const double force = std::sin(2 * pi * (n + phase / 360)) *
                             std::pow(std::sin(pi / 2 * std::min({1.0, n, cycles - n})), 2);
        const double time = delay + moment * step;
        history += step * force *
                   math::cyl_bessel_j(0, k * glm::distance(place, centerAt(tone, time))) *
                   std::polar(1.0, -k * time);
      }
      signal[i] += weight * (history * std::polar(1.0, k * times[i])).imag();
    }
  }
  return signal;
}

}  // namespace farwave
