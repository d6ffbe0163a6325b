#include "solver/problem/incident_waves.h"

#include <algorithm>

#include "scene/profile.h"

namespace farwave {
namespace {

// Whether a burst, in scene units, is one of those that a steady solve asks for.
bool isPicked(const Burst& burst, const Plan& plan) {
  const std::optional<double> picked = plan.options.steadyFrequency;
  return burst.isEndless() && (!picked || burst.frequency == *picked * plan.units.duration());
}

}  // namespace

bool scattersFaintly(const Plan& plan) {
  const auto isFaint = [](double ratio) { return std::abs(ratio - 1) < 0.03; };
  const Scene& scene = plan.scene;
  return plan.units.space != Space::Full && scene.obstacles.empty() && !scene.media.empty() &&
         isFaint(plan.speeds.slowest / scene.waveSpeed) &&
         isFaint(plan.speeds.fastest / scene.waveSpeed) &&
         std::ranges::all_of(scene.media, [&](const Medium& medium) {
           return isFaint(medium.density) && medium.densityProfile.empty() && !isLossy(medium);
         });
}

IncidentWaves::IncidentWaves(const Plan& plan)
    : scatters_(!plan.incidents.empty() &&
                scattersPlaneWaves(plan.whole ? plan.whole->scene : plan.scene) &&
                !scattersFaintly(plan)) {
  for (const Incident& wave : plan.incidents) {
    if (plan.options.steady && !isPicked(wave.burst, plan)) continue;
    waves_.push_back(wave);
    if (plan.options.steady) waves_.back().rise = 0;
  }
}

bool IncidentWaves::isHeld(const Incident& wave, double time, bool stepped) const {
  return scatters_ && (stepped || wave.rise == 0 || time > wave.passing()[0]);
}

double IncidentWaves::at(const Event& event) const {
  double sum = 0;
  for (const Incident& wave : waves_) sum += wave.rayValueAt(event);
  return sum;
}

double IncidentWaves::missingAt(const Event& event, double matchingRadius, bool stepped) const {
  double sum = 0;
  for (const Incident& wave : waves_) {
    if (event.radius >= matchingRadius || !isHeld(wave, event.time(), stepped))
      sum += wave.valueAt(event);
  }
  return sum;
}

}  // namespace farwave
