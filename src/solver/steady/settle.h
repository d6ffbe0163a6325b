#pragma once

#include <optional>
#include <stop_token>

#include "solver/coupled_stepper.h"
#include "solver/steady/extrapolation.h"
#include "solver/steady/time_harmonic_wave.h"

namespace farwave {

struct SettleLimits {
  double tolerance = 0;        // of the wave's size
  double crossing = 2;         // the time that the slowest wave takes through the scene
  std::int64_t intervals = 0;  // the most work
};

// For a solve that may step through so many slabs, or as many as an effort of 1 allows. The window
// follows a trapped wave with less, but a tone must settle there too.
SettleLimits settleLimitsOf(Plan plan, std::int64_t slabs);
// Set if the work allowed ran out before the wave had settled.
std::optional<Diagnostic> shortfallOf(const TimeHarmonicWave& wave, const Plan& plan);

// Steps the stepper with these endless tones, all of one frequency, until their phasors agree from
// one coupling interval to the next. Extrapolation spares it the wait for a resonance to build up.
class Settling {
 public:
  Settling(CoupledStepper& stepper, Emitters tones, double frequency, const SettleLimits& limits);

  // Steps one coupling interval, and gives the wave once it is known. A stop spoils the settling.
  std::optional<TimeHarmonicWave> advance(const std::stop_token& stop);

 private:
  [[nodiscard]] std::int64_t intervalsSoFar() const;
  [[nodiscard]] std::int64_t intervalsFor(double time) const;
  void addToMean(float share);
  void judgeChange();

  CoupledStepper& stepper_;
  SettleLimits limits_;
  Emitters tones_;
  TimeHarmonicWave wave_;
  StepperState state_;
  Extrapolation sequence_;
  Extrapolation::Term mean_;  // its next term, so far
  std::int64_t intervalsInMean_ = 0;
  std::vector<std::pair<std::int64_t, std::vector<std::complex<double>>>> estimates_;
};

// Between a phasor and the core's u and v at one level.
class Demodulator {
 public:
  Demodulator(const TimeHarmonicWave& wave, const CoreLayout& layout, std::int64_t level);

  [[nodiscard]] std::complex<float> phasorOf(float u, float v) const {
    return u * fromU_ + v * fromV_;
  }
  [[nodiscard]] float uOf(float real, float imaginary) const {
    return real * toU_.real() - imaginary * toU_.imag();
  }
  [[nodiscard]] float vOf(float real, float imaginary) const {
    return real * toV_.real() - imaginary * toV_.imag();
  }

 private:
  std::complex<float> fromU_;
  std::complex<float> fromV_;
  std::complex<float> toU_;
  std::complex<float> toV_;
};

}  // namespace farwave
