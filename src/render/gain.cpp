#include "render/gain.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/common.hpp>
#include <numbers>

#include "field/response.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr double rangeOverTypical = 1.7;
// The same for amplitudes: the typical |u| of a sine is 8/3π of its peak.
constexpr double rangeOverTypicalPeak = 1.45;
// Intensity has no dark lines between its crests, so it is kept darker.
constexpr double rangeOverTypicalIntensity = 1.8;
// The cone shows a pulse and its faintest echoes at once. A tone fills it, and is kept darker.
constexpr double liftInCone = 4;
constexpr Gain toneInCone{1.3, 1};
constexpr double leastShareOfOutgoing = 0.35;
// A following camera always has the front in view, though it may be deep in a shadow.
constexpr double leastShareWhenFollowing = 0.02;
// For a scene that lets nothing out.
constexpr double leastShareOfScenePeak = 0.05;

// The picture is judged in blocks, so that the dark lines within a pattern do not count as weak.
constexpr Size gainBlocks{10, 6};
// As shares of the range: weaker blocks count as calm, and stronger ones in full.
constexpr Vec2 calmLevels{0.015, 0.06};
// The weak blocks are lifted to this share of the colour map.
constexpr double liftedLevel = 0.42;
constexpr double liftedShareOfIntensity = 0.65;
constexpr double mostLift = 9;
constexpr double wideningPerLift = 0.1;

// The mean amplitude by energy, which calm water does not dilute.
struct TypicalAmplitude {
  void add(double amplitude) {
    energy += amplitude * amplitude;
    weighted += amplitude * amplitude * amplitude;
  }
  [[nodiscard]] double value() const { return energy > 0 ? weighted / energy : 0; }

  double energy = 0;
  double weighted = 0;
};

// The harmonic mean of the blocks' levels leans to the weak ones, and moves smoothly as they fill.
double weakLevelOf(const AmplitudeGrid& grid, double range) {
  std::array<TypicalAmplitude, std::size_t{gainBlocks.x} * gainBlocks.y> blocks;
  for (int y = 0; y < grid.size.y; ++y) {
    for (int x = 0; x < grid.size.x; ++x) {
      const Size block = Size{x, y} * gainBlocks / grid.size;
      blocks[block.y * gainBlocks.x + block.x].add(grid.values[y * grid.size.x + x] / range);
    }
  }
  double weights = 0;
  double inverses = 0;
  for (const TypicalAmplitude& block : blocks) {
    const double weight = glm::smoothstep(calmLevels[0], calmLevels[1], block.value());
    weights += weight;
    if (weight > 0) inverses += weight / block.value();
  }
  return weights > 0 ? weights / inverses : 1;
}

double liftFor(double level) {
  return std::clamp((liftedLevel - level) / (level * (1 - liftedLevel)), 0.0, mostLift);
}

bool hasOnlyTones(const Scene& scene) {
  return !burstsOf(scene).empty() && std::ranges::all_of(scene.sources, [](const Source& source) {
    return burstOf(source) != nullptr;
  });
}

// The largest √r·|u| of the wave that has left by the end of a slab.
double outgoingAmplitude(const Solution& solution, int lastSlab) {
  double amplitude = 0;
  for (const SolvedSlab& slab : solution.slabs) {
    amplitude = std::max({amplitude, slab.farPeak, leastShareOfScenePeak * slab.scenePeak});
    if (slab.span.index >= lastSlab && amplitude > 0) break;
  }
  return amplitude;
}

}  // namespace

double decayAt(const Projection& projection) {
  if (projection.shot().camera.mode != CameraMode::Follow) return 1;
  return 1 / spreading(projection.units().space, std::max(1.0, projection.centerEvent().radius));
}

Gain automaticGain(const AmplitudeGrid& grid, const Solution& solution,
                   const Projection& projection) {
  const double farthest =
      projection.isDisc() ? 1
                          : std::max({1.0, projection.centerEvent().radius, projection.reach()});
  const Event innermost =
      projection.eventOnRing(projection.ringsIn({0, 0}, projection.shot().size)[0]);
  const bool following = projection.shot().camera.mode == CameraMode::Follow;
  const double least = (following ? leastShareWhenFollowing : leastShareOfOutgoing) /
                       spreading(projection.units().space, farthest) *
                       outgoingAmplitude(solution, solution.slabAt(innermost));
  const double unit = least > 0 ? least : solution.plan->excitation.amplitude;
  TypicalAmplitude typical;
  for (const float amplitude : grid.values) typical.add(amplitude * grid.unit / unit);
  const bool intensity = projection.shot().quantity == Quantity::Intensity;
  const double wanted = unit * typical.value() *
                        (intensity    ? rangeOverTypicalIntensity
                         : grid.peaks ? rangeOverTypicalPeak
                                      : rangeOverTypical);
  const double range = std::max(least, wanted);
  if (!(range > 0)) return {};
  const Scene& scene = solution.plan->scene;
  const bool shaded = !scene.obstacles.empty() && hasOnlyTones(scene);
  if (!shaded) return {range};
  // A lift would make the strong side glare, so the range widens with it.
  const double level =
      weakLevelOf(grid, range / grid.unit) / (intensity ? liftedShareOfIntensity : 1);
  const double widening = 1 + wideningPerLift * liftFor(level);
  return {range * widening, liftFor(level / widening)};
}

Gain gainOfLevels(Gain gain, const Measures& measures) {
  const double level = 10 * std::ceil(levelOf(gain.range * gain.range / 2, measures) / 10);
  return {std::numbers::sqrt2 * measures.referencePressure * std::pow(10, level / 20)};
}

Gain gainInCone(const Solution& solution) {
  // V where the first front meets the side of the cone.
  const double outgoing = outgoingAmplitude(solution, static_cast<int>(solution.slabs.size())) /
                          solution.plan->firstChart.amplitudeAt({{1, 0}, INFINITY, 0});
  TypicalAmplitude typical;
  if (solution.slice && outgoing > 0) {
    // One sample in so many is plenty, and a prime falls on every column.
    constexpr std::size_t stride = 83;
    const std::vector<glm::vec2>& values = solution.slice->values();
    for (std::size_t i = 0; i < values.size(); i += stride) {
      if (!std::isnan(values[i].x))
        typical.add(std::abs(values[i].x) * solution.plan->excitation.amplitude / outgoing);
    }
  }
  const double range =
      outgoing * std::max(leastShareOfOutgoing, rangeOverTypical * typical.value());
  if (!(range > 0)) return {};
  return hasOnlyTones(solution.plan->scene) ? Gain{range * toneInCone.range, toneInCone.lift}
                                            : Gain{range, liftInCone};
}

}  // namespace farwave
