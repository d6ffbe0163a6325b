#include "solver/steady/time_harmonic_wave.h"

#include <algorithm>
#include <numbers>

#include "solver/exterior/harmonics.h"
#include "solver/tail/bessel.h"

namespace farwave {

TimeHarmonicWave::Complex TimeHarmonicWave::turnAt(double time) const {
  return std::polar(1.0, -2 * std::numbers::pi * std::fmod(frequency * time, 1));
}

// H_m(kr) is a multiple of K_m(−ikr), whose ratios from one order to the next recur upward.
std::vector<TimeHarmonicWave::Complex> TimeHarmonicWave::envelopeAt(double radius) const {
  const double waveNumber = 2 * std::numbers::pi * frequency;
  const Complex onRing{0, -waveNumber * extractionRadius};
  const Complex here{0, -std::min(waveNumber * radius, 1e100)};
  ScaledBessel below = scaledBessel(space, onRing);
  ScaledBessel above = scaledBessel(space, here);
  Complex factor =
      above.first / below.first * spreading(space, extractionRadius) * turnAt(extractionRadius);
  const int length = static_cast<int>(ringModes.size()) / modeFamilies;
  std::vector<Complex> modes(ringModes.size());
  for (int order = 0; order < 2 * length; ++order) {
    for (const int sine : {0, 2}) {
      const int mode = (sine + order % 2) * length + order / 2;
      modes[mode] = factor * ringModes[mode];
    }
    factor *= above.ratio * reciprocal(below.ratio);
    below.ratio = reciprocal(below.ratio) + 2 * besselOrder(space, order + 1) * reciprocal(onRing);
    above.ratio = reciprocal(above.ratio) + 2 * besselOrder(space, order + 1) * reciprocal(here);
  }
  return modes;
}

TimeHarmonicWave::Complex TimeHarmonicWave::sumTowards(std::span<const Complex> modes,
                                                       Vec2 direction) const {
  const int length = static_cast<int>(modes.size()) / modeFamilies;
  Complex sum = 0;
  forEachHarmonic(space, direction, 2 * length, [&](int order, Vec2 turn) {
    const int cosine = order % 2 * length + order / 2;
    sum += turn.x * modes[cosine] + turn.y * modes[cosine + 2 * length];
  });
  return sum;
}

}  // namespace farwave
