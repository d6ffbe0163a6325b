#include "solver/steady/time_harmonic_wave.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace farwave {

TimeHarmonicWave::Complex TimeHarmonicWave::turnAt(double time) const {
  return std::polar(1.0, -2 * std::numbers::pi * std::fmod(frequency * time, 1));
}

void TimeHarmonicWave::findRingModes(const CoreLayout& layout, Extraction& ring,
                                     std::span<const Incident> held) {
  std::vector<std::complex<float>> incident(ring.places().size());
  for (const Incident& wave : held) {
    for (std::size_t i = 0; i < incident.size(); ++i)
      incident[i] += std::complex<float>(wave.phasorAt(ring.places()[i] * layout.frame.cell));
  }
  ring.clear();
  for (const NodeField* part : {&real, &imaginary}) {
    const std::span<float> values = ring.sample(*part);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] -= part == &real ? incident[i].real() : incident[i].imag();
  }
  const std::span<const float> modes = ring.modes();
  extractionRadius = layout.extractionRadius * layout.frame.cell;
  basis = ring.basis();
  std::vector<double> orders;
  for (int mode = 0; mode < basis->modeCount(); ++mode) {
    ringModes.emplace_back(modes[mode], modes[basis->modeCount() + mode]);
    orders.push_back(basis->besselOrderOf(mode));
  }
  radialParts = MacdonaldFunctions(orders);
}

// H_ν(kr) is a multiple of K_ν(−ikr).
std::vector<TimeHarmonicWave::Complex> TimeHarmonicWave::envelopeAt(double radius) const {
  const double waveNumber = 2 * std::numbers::pi * frequency;
  std::vector<Complex> modes = radialParts.quotients({0, -std::min(waveNumber * radius, 1e100)},
                                                     {0, -waveNumber * extractionRadius});
  const Complex factor = spreading(space, extractionRadius) * turnAt(extractionRadius);
  for (std::size_t mode = 0; mode < modes.size(); ++mode) modes[mode] *= factor * ringModes[mode];
  return modes;
}

TimeHarmonicWave::Complex TimeHarmonicWave::sumTowards(std::span<const Complex> modes,
                                                       Vec2 direction) const {
  std::vector<float> values(modes.size());
  basis->evaluate({direction, 0}, values);
  Complex sum = 0;
  for (std::size_t mode = 0; mode < modes.size(); ++mode) sum += double{values[mode]} * modes[mode];
  return sum;
}

}  // namespace farwave
