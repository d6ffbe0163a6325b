#include "solver/source/incident.h"

#include <algorithm>
#include <numbers>

#include "scene/plane_wave.h"
#include "solver/exterior/faint_media.h"
#include "solver/grid/arithmetic.h"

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

bool isPicked(const Burst& burst, const SolveOptions& options) {
  return burst.isEndless() && burst.frequency == options.steadyFrequency.value_or(burst.frequency);
}

IncidentWaves::IncidentWaves(const Plan& plan)
    : scatters_(scatters(plan.scene) && !scattersFaintly(plan)) {
  for (const Source& source : plan.scene.sources) {
    const auto* wave = std::get_if<PlaneWave>(&source);
    if (wave == nullptr || (plan.options.steady && !isPicked(wave->burst, plan.options))) continue;
    waves_.push_back(incidentOf(*wave, plan.units, 1));
    if (plan.options.steady) waves_.back().rise = 0;
  }
}

bool IncidentWaves::isHeld(const Incident& wave, double time, bool stepped) const {
  return scatters_ && (stepped || wave.rise == 0 || time > wave.passing()[0]);
}

double IncidentWaves::missingAt(const Event& event, double seamRadius, bool stepped) const {
  double sum = 0;
  for (const Incident& wave : waves_) {
    if (event.radius >= seamRadius || !isHeld(wave, event.time(), stepped))
      sum += wave.valueAfter(wave.lagAt(event));
  }
  return sum;
}

}  // namespace farwave
