#include "field/settled_reader.h"

#include <numbers>

#include "field/sampling.h"
#include "field/spatial/settled.h"
#include "field/time_harmonic_field.h"
#include "scene/profile.h"
#include "solver/plan.h"
#include "solver/steady/settle.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

class WaveReader : public SettledReader {
 public:
  WaveReader(SettledWaves& waves, const Plan& plan, double frequency, const std::stop_token& stop)
      : SettledReader(plan, frequency),
        core_(waves.core()),
        wave_(waves.waveOf(this->plan(), frequency, stop)) {}

  [[nodiscard]] bool isInSolid(const Event& event) const override;
  Complex valueAt(const Event& event) override;
  Complex velocityAt(const Event& event, Vec3 along) override;
  [[nodiscard]] std::optional<Complex> surfaceImpedance() const override;
  [[nodiscard]] Samples findings() const override;

 private:
  [[nodiscard]] Complex inUserTerms(Complex phasor) const;

  CoreGrid& core_;
  TimeHarmonicWave wave_;
  PhasorReader reader_{core_, wave_};
};

bool WaveReader::isInSolid(const Event& event) const {
  return reader_.isInside(event) ? !core_.locate(event.position())
                                 : isBehindWall(plan().sectors, event);
}

// The wave's own phasors are for e^(−2πift), in multiples of the plan's amplitude.
WaveReader::Complex WaveReader::inUserTerms(Complex phasor) const {
  return Complex(phasor.imag(), phasor.real()) * plan().excitation.amplitude;
}

WaveReader::Complex WaveReader::valueAt(const Event& event) {
  if (isInSolid(event)) return 0;
  const bool inside = reader_.isInside(event);
  const Complex value =
      inUserTerms(reader_.at(event) * (inside ? 1 : wave_.turnAt(event.retardedTime))) +
      planeWavesAt(event, inside ? INFINITY : 0);
  return value *
         (std::isinf(event.radius) ? spreading(plan().units.space, plan().units.radius) : 1);
}

// By differences of one polynomial or one series, so that no wall comes between their two ends.
WaveReader::Complex WaveReader::velocityAt(const Event& event, Vec3 along) {
  if (isInSolid(event)) return 0;
  const Vec2 direction(along);
  const bool inside = reader_.isInside(event);
  const double cell = core_.layout.frame.cell;
  const double step =
      inside ? cell / 100 : std::min(0.002 / wave_.frequency, surfaceSlack / 2 * event.radius);
  const Vec2 within = direction * (step / cell);
  Complex rise =
      inside ? inUserTerms(reader_.sumAround(event.position(), {{within, 1}, {-within, -1}})) : 0;
  for (const double side : {-1.0, 1.0}) {
    const Event beside = Event::at(event.position() + direction * (side * step), 0);
    rise += side * planeWavesAt(beside, inside ? INFINITY : 0);
    if (!inside)
      rise += side * inUserTerms(reader_.outsideAt(beside) * wave_.turnAt(beside.retardedTime));
  }
  const double density = densityAt(plan().scene, plan().units.userFromScene(event.position()));
  return rise / Complex(0, -4 * std::numbers::pi * wave_.frequency * step * density);
}

std::optional<WaveReader::Complex> WaveReader::surfaceImpedance() const {
  return wave_.surfaceImpedance ? std::optional(std::conj(*wave_.surfaceImpedance)) : std::nullopt;
}

Samples WaveReader::findings() const {
  Samples found;
  if (!wave_.restlessComponents.empty()) found.warnings.push_back({Code::NeverSettles});
  found.accuracy = {.cell = plan().cell, .shortfall = shortfallOf(wave_, plan())};
  found.loudest = plan().excitation.amplitude * peakOf(wave_, core_);
  return found;
}

class WaveScene : public SettledScene {
 public:
  WaveScene(const Plan& plan, const std::stop_token& stop)
      : plan_(plan), stop_(stop), waves_(settledWavesOf(plan, stop)) {}

  std::unique_ptr<SettledReader> readerAt(double frequency) override {
    return std::make_unique<WaveReader>(*waves_, plan_, frequency, stop_);
  }
  [[nodiscard]] double reachFrom(double frequency) const override {
    return waves_->reachFrom(frequency);
  }
  void focusOn(Vec2 frequencies) override { waves_->focusOn(frequencies); }
  [[nodiscard]] double nodeSteps() const override { return waves_->nodeSteps(); }

 private:
  const Plan& plan_;
  std::stop_token stop_;
  std::unique_ptr<SettledWaves> waves_;
};

}  // namespace

SettledReader::SettledReader(const Plan& plan, double frequency)
    : plan_(retuned(plan, frequency)) {}

SettledReader::Complex SettledReader::planeWavesAt(Event event, double matchingRadius) const {
  const double now = incident_.missingAt(event, matchingRadius, false);
  event.retardedTime += 0.25 / (frequency() * plan_.units.duration());
  return {incident_.missingAt(event, matchingRadius, false), now};
}

std::unique_ptr<SettledScene> settledSceneOf(const Plan& plan, const EventQuery& query,
                                             std::span<const double> frequencies,
                                             const std::stop_token& stop) {
  if (plan.units.space == Space::Full) return spatial::settledScene(plan, query, frequencies, stop);
  return std::make_unique<WaveScene>(plan, stop);
}

}  // namespace farwave
