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
  for (const Source& source : scene.sources) {
    if (const Burst* burst = burstOf(source); burst != nullptr && burst->isEndless())
      frequencies.insert(burst->frequency);
  }
  return {frequencies.begin(), frequencies.end()};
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
