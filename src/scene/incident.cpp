#include "scene/incident.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "scene/plane_wave.h"

namespace farwave {

using std::numbers::pi;

double signalOf(const Burst& burst, double cycle, double rise) {
  const double ramp =
      rise == 0 ? 1 : std::clamp(std::min(cycle / rise, burst.cycles - cycle), 0.0, 1.0);
  if (ramp == 0) return 0;
  const double carrier = std::sin(2 * pi * (cycle - std::floor(cycle) + burst.phase / 360));
  return ramp == 1 ? carrier : carrier * square(std::sin(pi / 2 * ramp));
}

std::complex<double> phasorOf(const Burst& burst) {
  return std::polar(
      1.0, 2 * pi * (0.25 - burst.phase / 360 + std::fmod(burst.frequency * burst.delay, 1)));
}

// 1 − cos θ, in a form that keeps its digits straight ahead and far away.
double Incident::lagAt(const Event& event) const {
  const Vec2 aside = event.direction - heading;
  return event.retardedTime + event.radius * glm::dot(aside, aside) / 2 + front;
}

double Incident::valueAfter(double lag) const {
  if (!std::isfinite(lag)) return 0;
  return amplitude * (isTone() ? signalOf(burst, burst.frequency * (lag - burst.delay), rise)
                               : std::exp(-square(lag / sigma) / 2));
}

std::complex<double> Incident::phasorAt(Vec2 position) const {
  const double turns = std::fmod(burst.frequency * (glm::dot(heading, position) - front), 1);
  return amplitude * phasorOf(burst) * std::polar(1.0, 2 * pi * turns);
}

Vec2 Incident::changingLags() const {
  // Where a Gaussian is below float's rounding.
  constexpr double sigmas = 6;
  if (!isTone()) return {-sigmas * sigma, sigmas * sigma};
  return {burst.delay, burst.delay + (burst.isEndless() ? rise : burst.cycles) / burst.frequency};
}

Incident incidentOf(const PlaneWave& wave, const Units& units, double amplitude) {
  Burst burst = wave.burst;
  burst.frequency *= units.duration();
  burst.delay /= units.duration();
  return {headingOf(wave), glm::dot(headingOf(wave), units.sceneFromUser(wave.through.value())),
          wave.sigma / units.radius, wave.amplitude / amplitude, burst};
}

}  // namespace farwave
