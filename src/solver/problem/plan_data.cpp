#include "solver/problem/plan_data.h"

#include <algorithm>
#include <numbers>
#include <set>

namespace farwave {

double widthOfWave(double wavelength) {
  return wavelength * (widthTimesWaveNumber / (2 * std::numbers::pi));
}

std::vector<double> endlessFrequencies(const Scene& scene) {
  std::set<double> frequencies;
  for (const Burst* burst : burstsOf(scene)) {
    if (burst->isEndless()) frequencies.insert(burst->frequency);
  }
  return {frequencies.begin(), frequencies.end()};
}

std::vector<double> settledFrequencies(const Plan& plan) {
  return plan.options.resonance ? std::vector{*plan.options.resonance}
                                : endlessFrequencies(plan.scene);
}

Relaxations relaxationsOf(const Plan& plan, double unit) {
  constexpr std::size_t mostTones = 8;
  std::set<double> tones;
  for (const Burst* burst : burstsOf(plan.scene)) {
    if (!burst->signal && tones.size() < mostTones) tones.insert(burst->frequency);
  }
  return {plan.scene.waveSpeed / std::min(plan.excitation.shortestWave, 1e6 * plan.units.radius),
          {tones.begin(), tones.end()},
          plan.speeds.mostDeficit,
          unit};
}

// A frequency may have been typed with fewer digits than the scene's.
double endlessFrequencyAt(const Scene& scene, double asked) {
  const double nearest = std::ranges::min(
      endlessFrequencies(scene), {}, [&](double frequency) { return std::abs(frequency - asked); });
  if (std::abs(nearest / asked - 1) <= 1e-3) return nearest;
  throw Refusal({Code::NoSuchFrequency, {}, {asked, nearest}});
}

Diagnostic asDrawn(const Plan& plan, Diagnostic diagnostic) {
  for (ItemRef& item : diagnostic.items) {
    const std::vector<std::size_t>& places = plan.drawnPlaces[static_cast<int>(item.list)];
    if (item.index < places.size()) item.index = places[item.index];
  }
  return diagnostic;
}

}  // namespace farwave
