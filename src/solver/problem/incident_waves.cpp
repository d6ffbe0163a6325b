#include "solver/problem/incident_waves.h"

#include <algorithm>

namespace farwave {

bool scattersFaintly(const Plan& plan) {
  const auto isFaint = [](double ratio) { return std::abs(ratio - 1) < 0.03; };
  const Scene& scene = plan.scene;
  return scene.obstacles.empty() && !scene.media.empty() &&
         isFaint(plan.speeds.slowest / scene.waveSpeed) &&
         isFaint(plan.speeds.fastest / scene.waveSpeed) &&
         std::ranges::all_of(scene.media, isFaint, &Medium::density);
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

double IncidentWaves::missingAt(const Event& event, double matchingRadius, bool stepped) const {
  // The far field is that of the scattered wave.
  if (std::isinf(event.radius)) return 0;
  double sum = 0;
  for (const Incident& wave : waves_) {
    if (event.radius >= matchingRadius || !isHeld(wave, event.time(), stepped))
      sum += wave.valueAfter(wave.lagAt(event));
  }
  return sum;
}

}  // namespace farwave
