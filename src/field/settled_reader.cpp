#include "field/settled_reader.h"

#include <numbers>

#include "field/sampling.h"
#include "scene/profile.h"
#include "solver/plan.h"
#include "solver/steady/settle.h"

namespace farwave {

SettledReader::SettledReader(SettledWaves& waves, const Plan& plan, double frequency,
                             const std::stop_token& stop)
    : plan_(retuned(plan, frequency)),
      core_(waves.core()),
      wave_(waves.waveOf(plan_, frequency, stop)) {}

bool SettledReader::isInSolid(const Event& event) const {
  return reader_.isInside(event) ? !core_.locate(event.position())
                                 : isBehindWall(plan_.sectors, event);
}

// The wave's own phasors are for e^(−2πift), in multiples of the plan's amplitude.
SettledReader::Complex SettledReader::inUserTerms(Complex phasor) const {
  return Complex(phasor.imag(), phasor.real()) * plan_.excitation.amplitude;
}

SettledReader::Complex SettledReader::planeWavesAt(Event event, double matchingRadius) const {
  const double now = incident_.missingAt(event, matchingRadius, false);
  event.retardedTime += 0.25 / wave_.frequency;
  return {incident_.missingAt(event, matchingRadius, false), now};
}

SettledReader::Complex SettledReader::valueAt(const Event& event) {
  if (isInSolid(event)) return 0;
  const bool inside = reader_.isInside(event);
  const Complex value =
      inUserTerms(reader_.at(event) * (inside ? 1 : wave_.turnAt(event.retardedTime))) +
      planeWavesAt(event, inside ? INFINITY : 0);
  return value * (std::isinf(event.radius) ? spreading(plan_.units.space, plan_.units.radius) : 1);
}

// By differences of one polynomial or one series, so that no wall comes between their two ends.
SettledReader::Complex SettledReader::velocityAt(const Event& event, Vec2 direction) {
  if (isInSolid(event)) return 0;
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
  const double density = densityAt(plan_.scene, plan_.units.userFromScene(event.position()));
  return rise / Complex(0, -4 * std::numbers::pi * wave_.frequency * step * density);
}

std::optional<SettledReader::Complex> SettledReader::surfaceImpedance() const {
  return wave_.surfaceImpedance ? std::optional(std::conj(*wave_.surfaceImpedance)) : std::nullopt;
}

Samples SettledReader::findings() const {
  Samples found;
  if (!wave_.restlessComponents.empty()) found.warnings.push_back({Code::NeverSettles});
  found.accuracy = {.cell = plan_.cell, .shortfall = shortfallOf(wave_, plan_)};
  found.loudest = plan_.excitation.amplitude * peakOf(wave_, core_);
  return found;
}

}  // namespace farwave
