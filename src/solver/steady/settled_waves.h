#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <stop_token>

#include "solver/core/core_grid.h"
#include "solver/steady/time_harmonic_wave.h"

namespace farwave {

// The time-harmonic waves of a steady plan's grid, at its own frequencies or any below them. They
// come from a factorisation if that fits the memory, and otherwise from stepping until they settle.
// Frequencies are the user's, and a call that is asked to stop throws Stopped.
class SettledWaves {
 public:
  virtual ~SettledWaves() = default;

  virtual CoreGrid& core() = 0;
  // Of the plan's endless tones of one frequency. The plan may have been retuned.
  virtual TimeHarmonicWave waveOf(const Plan& plan, double frequency,
                                  const std::stop_token& stop) = 0;
  // How far above a frequency one factorisation can serve.
  [[nodiscard]] virtual double reachFrom(double /*frequency*/) const { return 0; }
  // Several frequencies between these are about to be asked for.
  virtual void focusOn(Vec2 /*frequencies*/) {}
  // Frees what can be made again.
  virtual void release() {}
  [[nodiscard]] virtual double nodeSteps() const = 0;
};

bool isFactorised(const Plan& plan);
std::unique_ptr<SettledWaves> settledWavesOf(const Plan& plan, const std::stop_token& stop);
// How many solves of this size the memory holds side by side.
int roomForSettledWaves(const Plan& plan);

// The poles in a range of frequencies, as f − i·f/2Q. It is no wider than widestSearchFrom allows.
struct PoleList {
  std::vector<std::complex<double>> frequencies;
  double nodeSteps = 0;
  std::optional<Diagnostic> shortfall = {};
};
PoleList polesBetween(const Plan& plan, Vec2 frequencies, const std::stop_token& stop);
// A wave that fades faster than it would cross the scene's radius, or with a Q below 2, does not
// ring. This is the imaginary part of its frequency.
double depthOfPolesAt(const Plan& plan, double frequency);
double widestSearchFrom(const Plan& plan, double frequency);

}  // namespace farwave
