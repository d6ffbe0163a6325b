#include "scene/beam.h"

#include <algorithm>
#include <boost/math/special_functions/bessel.hpp>
#include <complex>
#include <glm/geometric.hpp>
#include <numbers>

#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "scene/formula.h"
#include "scene/profile.h"

namespace farwave {
namespace {

using std::numbers::pi;

// The cell of normal quality resolves so thin a strip, in wavelengths.
constexpr double stripSigma = 1.0 / 14;
// The strip's force has fallen to 10⁻⁴ at the waist.
constexpr double sigmasBehindWaist = 4;
// In widths. The profile has fallen to 4·10⁻⁵ there.
constexpr double profileReach = 3.2;
constexpr double samplesPerWidth = 12;
// The spectrum has fallen to 5·10⁻⁶ at this wave number across the beam, times the width.
constexpr double spectrumReach = 7;
constexpr int spectrumSteps = 400;

// A narrow beam has waves that run along the strip, so its force falls slowly towards the ends.
double skirtOf(double width, double wavelength) {
  return wavelength * std::min(4.0, std::pow(wavelength / width, 4));
}

}  // namespace

double leastWidthOf(const Beam& beam, const Scene& scene) {
  return speedAt(scene, beam.center) / beam.burst.frequency / 2;
}

BeamStrip::BeamStrip(const Beam& beam, const Scene& scene)
    : speed(speedAt(scene, beam.center)),
      wavelength(speed / beam.burst.frequency),
      sigma(stripSigma * wavelength),
      setback(sigmasBehindWaist * sigma),
      halfLength(profileReach * beam.width + skirtOf(beam.width, wavelength)) {
  const Vec2 heading = unitVector(beam.direction);
  from = beam.center - heading * setback - leftOf(heading) * halfLength;
  to = beam.center - heading * setback + leftOf(heading) * halfLength;
}

// With G the Gaussian of the thickness, F = m(y)·G(x) + d(y)·G′(x) sends a plane wave of amplitude
// C forward, and none back, if its transforms along y are m = −i·k_x·C/Ĝ and d = −C/Ĝ.
BeamForce::BeamForce(const Beam& beam, const BeamStrip& strip, const Units& units, Part part)
    : middle_(units.sceneFromUser((strip.from + strip.to) / 2.0)),
      heading_(unitVector(beam.direction)),
      sigma_(strip.sigma / units.radius),
      spacing_(beam.width / units.radius / samplesPerWidth),
      strengths_(ceilToInt(samplesPerWidth * strip.halfLength / beam.width)) {
  using Complex = std::complex<double>;
  const bool isRound = units.space == Space::Axisymmetric;
  const double width = beam.width / units.radius;
  const double k = 2 * pi * units.radius / strip.wavelength;
  const double step = spectrumReach / width / spectrumSteps;
  const Complex turn = part == Part::InPhase ? 1 : Complex(0, 1);
  for (int j = 0; j < spectrumSteps; ++j) {
    const double across = (j + 0.5) * step;
    const Complex along = std::sqrt(Complex(k * k - across * across));
    const Complex dipole =
        -turn * step * (isRound ? across * width * width / 2 : width / std::sqrt(pi)) *
        std::exp(Complex(0, strip.setback / units.radius) * (k - along) +
                 along * along * (sigma_ * sigma_ / 2) - square(across * width / 2));
    const Vec2 both{(Complex(0, 1) * along * dipole).real(), dipole.real()};
    for (std::size_t i = 0; i < strengths_.size(); ++i) {
      const double phase = across * spacing_ * static_cast<double>(i);
      using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
      strengths_[i] +=
          both * (isRound ? boost::math::cyl_bessel_j(0, phase, InDoubles()) : std::cos(phase));
    }
  }
  // The ends fade, so that they send out no waves of their own.
  const double fading = (beam.width + strip.halfLength - profileReach * beam.width) / 2;
  for (std::size_t i = 0; i < strengths_.size(); ++i) {
    const double rest = static_cast<double>(strengths_.size() - i) * spacing_ * units.radius;
    strengths_[i] *= square(std::sin(pi / 2 * std::min(1.0, rest / fading)));
  }
}

double BeamForce::at(Vec2 position) const {
  const double ahead = glm::dot(position - middle_, heading_) / sigma_;
  const double aside = std::abs(glm::dot(position - middle_, leftOf(heading_))) / spacing_;
  const std::array<double, tapCount> weights = lagrangeWeights(aside - std::floor(aside));
  Vec2 strength{0, 0};
  for (int tap = 0; tap < tapCount; ++tap) {
    const int index = std::abs(floorToInt(aside) + firstTap + tap);
    if (index < std::ssize(strengths_)) strength += weights[tap] * strengths_[index];
  }
  return (strength[0] - strength[1] * ahead / sigma_) * std::exp(-ahead * ahead / 2) /
         (sigma_ * std::sqrt(2 * pi));
}

}  // namespace farwave
