#pragma once

#include <limits>
#include <vector>

#include "solver/steady/settle.h"

namespace farwave {

// Judges when nothing rings in the core any longer. Times are in scene units.
class RingDownGauge {
 public:
  // The settled waves do not count as ringing.
  void observe(const CoupledStepper& stepper, const StepperState& state,
               const TimeHarmonicWaves& settled);

  // Nothing gives energy while the sources are silent, so from then on observe() throws if the
  // motion far exceeds all that there has been.
  void expectSilence(bool silent);

  // The amplitude of what has lately been moving, over the largest there has been.
  [[nodiscard]] double ringing(double silence) const;
  // Whether a little more stepping would leave much less of it.
  [[nodiscard]] bool fadesQuickly() const;
  // How much longer it would take to ring as little as this, at the rate of the latter half of the
  // silence. Infinite if it hardly fades.
  [[nodiscard]] double timeToFade(double silence, double amplitude) const;
  // For each component, the mean of u and of its rate, as of the last observation.
  [[nodiscard]] const std::vector<Vec2>& levels() const { return levels_; }

 private:
  struct Reading {
    double time;
    double energy;
  };

  void record(Reading reading);
  [[nodiscard]] double mostBetween(double earliest, double latest) const;

  double peak_ = 0;
  double ceiling_ = std::numeric_limits<double>::infinity();
  double sealed_ = 0;  // the most in a closed room with no loss, which never fades
  std::vector<Reading> readings_;
  std::vector<Vec2> levels_;
};

}  // namespace farwave
