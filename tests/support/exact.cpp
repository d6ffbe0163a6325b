#include "support/exact.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <glm/geometric.hpp>
#include <numbers>

namespace farwave {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;
constexpr Complex imaginary{0, 1};

// H₀ … H_last of the first kind. The recurrence is stable upward.
std::vector<Complex> hankels(int last, double x) {
  std::vector<Complex> values{{j0(x), y0(x)}, {j1(x), y1(x)}};
  for (int n = 1; n < last; ++n) values.push_back(2 * n / x * values[n] - values[n - 1]);
  return values;
}

// What the boundary condition makes of a radial function, from its orders n and n + 1.
Complex boundaryTerm(const Obstacle& disc, double k, int n, Complex value, Complex next) {
  if (disc.boundary == Boundary::Soft) return value;
  const Complex slope = n / std::get<Circle>(disc.shape).radius * value - k * next;
  return disc.boundary == Boundary::Hard ? slope : slope + imaginary * k / disc.impedance * value;
}

// The part of the Green's function that the disc adds, by Graf's addition theorem.
Complex scattered(const Obstacle& disc, double k, Vec2 source, Vec2 x) {
  const auto& circle = std::get<Circle>(disc.shape);
  source -= circle.center;
  x -= circle.center;
  const double ka = k * circle.radius;
  const int last = static_cast<int>(ka + 4 * std::cbrt(ka)) + (ka > 1e-3 ? 16 : 4);
  const std::vector<Complex> atDisc = hankels(last + 1, ka);
  const std::vector<Complex> atSource = hankels(last, k * glm::length(source));
  const std::vector<Complex> atX = hankels(last, k * glm::length(x));
  const double angle = std::atan2(x.y, x.x) - std::atan2(source.y, source.x);
  Complex sum = 0;
  double bessel = j0(ka);
  for (int n = 0; n <= last; ++n) {
    const double next = jn(n + 1, ka);
    const Complex ratio =
        boundaryTerm(disc, k, n, bessel, next) / boundaryTerm(disc, k, n, atDisc[n], atDisc[n + 1]);
    sum -= (n == 0 ? 1 : 2) * std::cos(n * angle) * ratio * atSource[n] * atX[n];
    bessel = next;
  }
  return imaginary / 4.0 * sum;
}

// ∫ signal(t)·e^(ikt) dt, by the midpoint rule.
Complex spectrumOf(const std::function<double(double)>& signal, double duration, double k) {
  constexpr int steps = 600;
  Complex sum = 0;
  for (int i = 0; i < steps; ++i) {
    const double t = (i + 0.5) / steps * duration;
    sum += signal(t) * std::polar(duration / steps, k * t);
  }
  return sum;
}

// Adds Re ∫ spectrum(k)·e^(−ikt) dk/π. With k = highest·s⁴, the logarithm at k = 0 is harmless.
void addSignal(const std::function<Complex(double)>& spectrum, double highest, double distance,
               std::span<const double> times, std::vector<double>& signal) {
  double longest = 0;
  for (const double t : times) longest = std::max(longest, std::abs(t - distance));
  const int steps = 300 + static_cast<int>(highest * (longest + 3) * 0.8);
  for (int i = 0; i < steps; ++i) {
    const double s = (i + 0.5) / steps;
    const double k = highest * std::pow(s, 4);
    const Complex weighted = spectrum(k) * (4 * k / s / steps / pi);
    for (std::size_t j = 0; j < times.size(); ++j)
      signal[j] += std::real(weighted * std::polar(1.0, -k * times[j]));
  }
}

double gaussianSpectrum(double sigma, double k) {
  return 2 * pi * sigma * sigma * std::exp(-k * k * sigma * sigma / 2);
}

Complex toneSpectrum(const Tone& tone, double k) {
  const Burst& burst = tone.burst;
  const auto force = [&](double t) {
    const double cycle = burst.frequency * t;
    const double window = std::sin(pi / 2 * std::min({1.0, cycle, burst.cycles - cycle}));
    return std::sin(2 * pi * cycle + burst.phase * pi / 180) * window * window;
  };
  return tone.amplitude * std::pow(2 * pi * burst.frequency, 2) * gaussianSpectrum(tone.sigma, k) *
         spectrumOf(force, burst.cycles / burst.frequency, k) * std::polar(1.0, k * burst.delay);
}

}  // namespace

std::vector<double> exactSignal(const Scene& scene, Vec2 x, std::span<const double> times) {
  std::vector<double> signal(times.size());
  for (const Source& source : scene.sources) {
    const auto* pulse = std::get_if<Pulse>(&source);
    const auto* tone = std::get_if<Tone>(&source);
    const Vec2 centre = pulse != nullptr ? pulse->center : tone->center;
    const double distance = glm::distance(x, centre);
    const auto spectrum = [&](double k) {
      const Complex strength = pulse != nullptr ? Complex(pulse->velocity, -k * pulse->amplitude) *
                                                      gaussianSpectrum(pulse->sigma, k)
                                                : toneSpectrum(*tone, k);
      // A pulse's standing form J₀/2 holds inside it as well; far away it oscillates too fast.
      const bool standing = pulse != nullptr && distance < 8 * pulse->sigma;
      Complex green =
          imaginary / 4.0 * (standing ? 2 * j0(k * distance) : hankels(1, k * distance)[0]);
      if (!scene.obstacles.empty()) green += scattered(scene.obstacles.front(), k, centre, x);
      return strength * green;
    };
    addSignal(spectrum, pulse != nullptr ? 6 / pulse->sigma : 10 * pi * tone->burst.frequency,
              distance, times, signal);
  }
  return signal;
}

std::vector<double> exactRadiation(const Obstacle& disc, const std::function<double(double)>& data,
                                   double duration, double width, Vec2 x,
                                   std::span<const double> times) {
  const auto& circle = std::get<Circle>(disc.shape);
  const double distance = glm::distance(x, circle.center);
  const auto spectrum = [&](double k) {
    const std::vector<Complex> atDisc = hankels(1, k * circle.radius);
    return spectrumOf(data, duration, k) * hankels(1, k * distance)[0] /
           boundaryTerm(disc, k, 0, atDisc[0], atDisc[1]);
  };
  std::vector<double> signal(times.size());
  addSignal(spectrum, 6 / width, distance, times, signal);
  return signal;
}

}  // namespace farwave
