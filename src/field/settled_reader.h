#pragma once

#include <complex>
#include <memory>

#include "field/sampling.h"
#include "solver/problem/incident_waves.h"

namespace farwave {

// All that a plan's endless tones settle into when they are retuned to one frequency. Phasors are
// in the user's units, for |P|·sin(2πft + arg P), and events are at t = 0 or at infinity.
class SettledReader {
 public:
  using Complex = std::complex<double>;

  SettledReader(const Plan& plan, double frequency);
  SettledReader(const SettledReader&) = delete;
  SettledReader& operator=(const SettledReader&) = delete;
  virtual ~SettledReader() = default;

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] double frequency() const { return *plan_.options.steadyFrequency; }
  [[nodiscard]] virtual bool isInSolid(const Event& event) const = 0;
  // Of u, or at infinity of the far field.
  virtual Complex valueAt(const Event& event) = 0;
  Complex farAt(Direction direction) { return valueAt(plan_.units.eventAtInfinity(direction, 0)); }
  // Of the particle velocity along a unit vector of the user's, times ρc of the open plane.
  virtual Complex velocityAt(const Event& event, Vec3 along) = 0;
  // Of the hard driven surfaces, over ρc.
  [[nodiscard]] virtual std::optional<Complex> surfaceImpedance() const { return std::nullopt; }
  // Its warnings, its shortfall and its loudest value.
  [[nodiscard]] virtual Samples findings() const = 0;

 protected:
  // What a solve lacks of them.
  [[nodiscard]] Complex planeWavesAt(Event event, double matchingRadius) const;

 private:
  Plan plan_;
  IncidentWaves incident_{plan_};
};

// The settled waves of a steady plan's grid, at its own frequency or any below it. A call that is
// asked to stop throws Stopped.
class SettledScene {
 public:
  virtual ~SettledScene() = default;

  virtual std::unique_ptr<SettledReader> readerAt(double frequency) = 0;
  // As in SettledWaves.
  [[nodiscard]] virtual double reachFrom(double /*frequency*/) const { return 0; }
  virtual void focusOn(Vec2 /*frequencies*/) {}
  [[nodiscard]] virtual double nodeSteps() const = 0;
};

// It may be read at the query's events and at infinity, between the first and the last of some
// frequencies in order. The plan must outlive it.
std::unique_ptr<SettledScene> settledSceneOf(const Plan& plan, const EventQuery& query,
                                             std::span<const double> frequencies,
                                             const std::stop_token& stop);

}  // namespace farwave
