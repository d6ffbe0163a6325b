#include "playback/annuli.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "playback/bisect.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// Three samples a period give the exact mean square of one frequency.
constexpr int samplesPerPeriod = 3;
constexpr int broadbandPeriods = 3;
// A shifted wave fits no whole number of times into its tone's period, so its square must be
// resolved.
constexpr double samplesPerShiftedPeriod = 6;
constexpr double mostSamples = 24;

bool isDopplerShifted(const Plan& plan) {
  return !plan.options.steady && std::ranges::any_of(plan.scene.sources, [](const Source& source) {
    const auto* tone = std::get_if<Tone>(&source);
    return tone != nullptr && tone->path.size() > 1;
  });
}

Vec2 ringsOfPicture(const Projection& projection) {
  return projection.isDisc() ? Vec2{0, 1} : projection.ringsIn({0, 0}, projection.shot().size);
}

}  // namespace

std::vector<Annulus> annuliIn(const Solution& solution, Vec2 rings,
                              const std::function<Event(double ring)>& eventOnRing) {
  // Falls as the ring grows.
  const auto ownerAt = [&](double ring) {
    const Event event = eventOnRing(ring);
    const int slab = solution.slabAt(event);
    const bool solved = slab >= 0 && slab < std::ssize(solution.slabs);
    return std::pair{slab, solved && event.radius < solution.slabs[slab].innerRadius};
  };
  std::vector<Annulus> annuli;
  for (double from = rings[0]; from < rings[1];) {
    const std::pair<int, bool> owner = ownerAt(from);
    if (owner.first < 0) break;
    const Bracket end = bisect(from, rings[1], [&](double ring) { return ownerAt(ring) < owner; });
    annuli.push_back({owner.first, owner.second, {from, end.after}, end.before});
    from = end.after;
  }
  return annuli;
}

std::vector<Annulus> annuliOf(const Solution& solution, const Projection& projection,
                              double delay) {
  return annuliIn(solution, ringsOfPicture(projection), [&](double ring) {
    Event event = projection.eventOnRing(ring);
    event.retardedTime -= delay;
    return event;
  });
}

std::optional<double> soleFrequency(const Plan& plan) {
  if (plan.options.resonance) return plan.options.resonance;
  std::set<double> frequencies;
  const auto add = [&](const Burst& burst) {
    const bool isPicked = burst.isEndless() &&
                          burst.frequency == plan.options.steadyFrequency.value_or(burst.frequency);
    if (isPicked || !plan.options.steady) frequencies.insert(burst.signal ? 0 : burst.frequency);
  };
  for (const Source& source : plan.scene.sources)
    add(burstOf(source) != nullptr ? *burstOf(source) : Burst{});
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    if (!obstacle.value.empty()) add(obstacle.burst);
  }
  if (frequencies.size() != 1 || *frequencies.begin() <= 0) return std::nullopt;
  return *frequencies.begin();
}

std::vector<double> delaysOf(const Plan& plan, const Shot& shot) {
  if (shot.quantity == Quantity::Displacement) return {0};
  const std::optional<double> frequency = soleFrequency(plan);
  const double shortest = plan.excitation.shortestWave / plan.units.radius;
  const double span =
      frequency ? 1 / (*frequency * plan.units.duration()) : broadbandPeriods * shortest;
  double count = samplesPerPeriod * (frequency ? 1 : broadbandPeriods);
  if (frequency && isDopplerShifted(plan))
    count = std::clamp(std::ceil(samplesPerShiftedPeriod * span / shortest), count, mostSamples);
  std::vector<double> delays(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < delays.size(); ++i) delays[i] = span * static_cast<double>(i) / count;
  return delays;
}

bool reaches(const Solution& solution, const Shot& shot) {
  const Projection projection(shot, solution.plan->units);
  const Event innermost = projection.eventOnRing(ringsOfPicture(projection)[0]);
  return !solution.slabs.empty() && solution.slabAt(innermost) < std::ssize(solution.slabs);
}

int firstCoreIn(const Solution& solution, const Shot& shot) {
  const Projection projection(shot, solution.plan->units);
  int first = static_cast<int>(solution.slabs.size());
  for (const double delay : delaysOf(*solution.plan, shot)) {
    for (const Annulus& annulus : annuliOf(solution, projection, delay)) {
      if (annulus.inner) first = std::min(first, annulus.slab);
    }
  }
  return first;
}

std::vector<int> slabsIn(const Solution& solution, const Shot& shot) {
  const Projection projection(shot, solution.plan->units);
  std::map<int, double> widths;
  for (const double delay : delaysOf(*solution.plan, shot)) {
    for (const Annulus& annulus : annuliOf(solution, projection, delay)) {
      widths[annulus.slab] += annulus.width();
    }
  }
  widths.erase(static_cast<int>(solution.slabs.size()));
  std::vector<int> slabs;
  slabs.reserve(widths.size());
  for (const auto& entry : widths) slabs.push_back(entry.first);
  std::stable_sort(slabs.begin(), slabs.end(),
                   [&](int left, int right) { return widths[left] > widths[right]; });
  return slabs;
}

}  // namespace farwave
