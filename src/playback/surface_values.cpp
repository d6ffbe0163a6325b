#include "playback/surface_values.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "playback/annuli.h"
#include "solver/problem/section_plan.h"

namespace farwave {
namespace {

void addLayer(const SurfaceWave& wave, int layer, double weight, SurfaceValues& sum) {
  const Volume& volume = wave.values;
  if (volume.empty()) return;
  sum.nodes = wave.nodes;
  sum.values.resize(volume.layerSize());
  const auto factor = static_cast<float>(weight * volume.scale / INT16_MAX);
  const std::int16_t* texels = &volume.texels[layer * volume.layerSize()];
  for (float& value : sum.values) value += factor * static_cast<float>(*texels++);
}

SurfaceValues waveAt(const SolvedSlab& slab, const SlabVolumes* detail, double time) {
  SurfaceValues sum;
  if (detail != nullptr && !detail->surface.values.empty()) {
    const Volume& volume = detail->surface.values;
    const double place = (time - volume.map.origin) / volume.step.z;
    const int layer = std::clamp(floorToInt(place), 0, volume.size.z - 2);
    addLayer(detail->surface, layer, layer + 1 - place, sum);
    addLayer(detail->surface, layer + 1, place - layer, sum);
  }
  for (const auto& wave : slab.lasting.settled) {
    const double phase = 2 * std::numbers::pi * std::fmod(wave->frequency * time, 1);
    addLayer(wave->surface, 0, std::cos(phase), sum);
    addLayer(wave->surface, 1, std::sin(phase), sum);
  }
  return sum;
}

}  // namespace

SurfaceValues surfaceValuesOf(
    const Solution& solution, const Shot& shot,
    const std::function<std::shared_ptr<const SlabVolumes>(int index)>& detailOf) {
  const Plan& plan = *solution.plan;
  const std::vector<double> delays = delaysOf(plan, shot);
  const IncidentWaves incident(shot.scattered ? wholeOf(plan) : Plan{});
  SurfaceValues squares;
  for (const double delay : delays) {
    const double time = shot.time / plan.units.duration() - delay;
    const int index = solution.slabAt({{1, 0}, 0, time});
    if (index < 0 || index >= std::ssize(solution.slabs)) continue;
    SurfaceValues moment = waveAt(solution.slabs[index], detailOf(index).get(), time);
    for (std::size_t i = 0; i < moment.values.size() && shot.scattered; ++i)
      moment.values[i] -=
          static_cast<float>(incident.at(Event::inSpace(moment.nodes->placeOf(i), time)));
    if (shot.quantity == Quantity::Displacement) return moment;
    if (!moment.nodes) continue;
    squares.nodes = moment.nodes;
    squares.values.resize(moment.values.size());
    for (std::size_t i = 0; i < moment.values.size(); ++i)
      squares.values[i] += moment.values[i] * moment.values[i];
  }
  for (float& value : squares.values)
    value = std::sqrt(2 * value / static_cast<float>(delays.size()));
  return squares;
}

}  // namespace farwave
