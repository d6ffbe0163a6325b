#include "solver/steady/time_harmonic_wave.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace farwave {

TimeHarmonicWave::Complex TimeHarmonicWave::turnAt(double time) const {
  return std::polar(1.0, -2 * std::numbers::pi * std::fmod(frequency * time, 1));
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
