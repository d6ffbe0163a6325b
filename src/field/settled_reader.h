#pragma once

#include "field/time_harmonic_field.h"
#include "solver/problem/incident_waves.h"
#include "solver/steady/settled_waves.h"

namespace farwave {

// All that a plan's endless tones settle into when they are retuned to one frequency. Phasors are
// in the user's units, for |P|·sin(2πft + arg P), and events are at t = 0 or at infinity.
class SettledReader {
 public:
  using Complex = std::complex<double>;

  SettledReader(SettledWaves& waves, const Plan& plan, double frequency,
                const std::stop_token& stop);
  SettledReader(const SettledReader&) = delete;
  SettledReader& operator=(const SettledReader&) = delete;

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] double frequency() const { return *plan_.options.steadyFrequency; }
  [[nodiscard]] bool isInSolid(const Event& event) const;
  // Of u, or at infinity of the far field.
  Complex valueAt(const Event& event);
  Complex farAt(double angle) { return valueAt({{std::cos(angle), std::sin(angle)}, INFINITY, 0}); }
  // Of the particle velocity along a direction, times ρc of the open plane.
  Complex velocityAt(const Event& event, Vec2 direction);
  // Of the hard driven surfaces, over ρc.
  [[nodiscard]] std::optional<Complex> surfaceImpedance() const;
  // Its warnings, its shortfall and its loudest value.
  [[nodiscard]] Samples findings() const;

 private:
  [[nodiscard]] Complex planeWavesAt(Event event, double matchingRadius) const;
  [[nodiscard]] Complex inUserTerms(Complex phasor) const;

  Plan plan_;
  CoreGrid& core_;
  TimeHarmonicWave wave_;
  PhasorReader reader_{core_, wave_};
  IncidentWaves incident_{plan_};
};

}  // namespace farwave
