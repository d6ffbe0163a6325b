#include "solver/planning/bandwidth.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "platform/parallel.h"
#include "scene/body_geometry.h"
#include "scene/emitter.h"
#include "scene/formula.h"
#include "scene/geometry.h"
#include "scene/incident.h"
#include "solver/planning/boundary_bandwidth.h"
#include "solver/planning/field_bandwidth.h"

namespace farwave {
namespace {

using std::numbers::pi;

// In operations on intervals, of which a core does some 40 million a second.
constexpr double workPerCharacter = 3e4;
constexpr double workForAllFormulas = 6e7;
constexpr std::size_t mostFormulasWarnedOf = 8;

void note(BandwidthEstimate& estimate, const Episode& episode, double amplitude,
          const ItemRef& name) {
  estimate.amplitude = std::max(estimate.amplitude, std::abs(amplitude));
  estimate.episodes.push_back(episode);
  if (!(episode.width < estimate.width)) return;
  estimate.width = episode.width;
  estimate.narrowest = name;
}

void noteInitialData(BandwidthEstimate& estimate, double width, double amplitude,
                     const ItemRef& name) {
  if (amplitude != 0) note(estimate, {0, 0, width}, amplitude, name);
}

// A short burst has a wide spectrum.
double waveNumberOf(const Burst& burst, double waveSpeed) {
  return 2 * pi * burst.frequency / waveSpeed * (burst.signal ? 1 : 1 + 1 / burst.cycles);
}

Episode episodeOf(const Burst& burst, double waveSpeed) {
  return {std::max(0.0, burst.start()),
          burst.delay + (burst.isEndless() ? 1 : burst.cycles) / burst.frequency,
          widthTimesWaveNumber / waveNumberOf(burst, waveSpeed)};
}

double peakOf(const Burst& burst) { return burst.signal ? burst.signal->peak() : 1; }

void noteBurst(BandwidthEstimate& estimate, const Episode& episode, double sigma, double amplitude,
               const ItemRef& name) {
  if (amplitude != 0)
    note(estimate, episode, amplitude * std::min(1.0, widthTimesWaveNumber / episode.width * sigma),
         name);
}

// Ahead of a tone at Mach number M its waves are shorter by 1 − M, but no sharper than its own
// spot.
void noteTone(BandwidthEstimate& estimate, const Tone& tone, const Units& units,
              double slowestSpeed, const ItemRef& name) {
  // The cost grows as its cube, so beyond it the front is blurred, with a warning.
  constexpr double mostShortening = 8;
  Episode episode = episodeOf(burstOfForce(tone, units.space), units.waveSpeed);
  if (tone.burst.isEndless() && tone.path.size() > 1)
    episode.end = std::max(episode.end, tone.path.back().time);
  double mach = 0;
  for (std::size_t i = 1; i < tone.path.size(); ++i) {
    const auto [from, to] = std::pair{tone.path[i - 1], tone.path[i]};
    if (to.time <= episode.begin || from.time >= episode.end) continue;
    mach = std::max(mach, glm::distance(from.at, to.at) / (to.time - from.time) / slowestSpeed);
  }
  const double needed = std::max(episode.width * (1 - mach), std::min(episode.width, tone.sigma));
  if (needed < episode.width / mostShortening) {
    estimate.warnings.push_back(
        {Code::FrontBlurred, {name}, {mach, episode.width / mostShortening}});
  }
  episode.width = std::max(needed, episode.width / mostShortening);
  if (!tone.isPoint()) return noteBurst(estimate, episode, tone.sigma, tone.amplitude, name);
  noteBurst(estimate, episode, INFINITY,
            tone.amplitude * peakOf(tone.burst) /
                spreading(units.space, std::min(episode.width, units.radius)),
            name);
}

void notePlaneWave(BandwidthEstimate& estimate, const PlaneWave& wave, const Scene& scene,
                   const Units& units, const ItemRef& name) {
  if (wave.amplitude == 0) return;
  const Vec2 times = incidentOf(wave, units, 1).passing() * units.duration();
  note(estimate,
       {std::max(0.0, times[0]), times[1],
        wave.burst.frequency > 0 ? episodeOf(wave.burst, scene.waveSpeed).width : wave.sigma},
       wave.amplitude * peakOf(wave.burst), name);
  if (!scattersPlaneWaves(scene)) estimate.episodes.pop_back();
}

void noteField(BandwidthEstimate& estimate, const FieldSource& field, int samples, double waveSpeed,
               std::size_t index) {
  for (const bool isVelocity : {false, true}) {
    const std::string& text = isVelocity ? field.velocity : field.displacement;
    if (text == "0") continue;
    const ItemRef name{ItemRef::List::Sources, index, isVelocity ? "velocity" : "displacement"};
    const auto [width, peak, jump] =
        estimateFieldBandwidth(text, {field.center, field.radius}, samples);
    noteInitialData(estimate, width, peak * (isVelocity ? width / waveSpeed : 1), name);
    if (jump != 0) estimate.warnings.push_back({Code::FieldJumps, {name}, {jump}});
  }
}

void noteSources(BandwidthEstimate& estimate, const Scene& scene, const Units& units,
                 double slowestSpeed, const std::stop_token& stop) {
  const double speed = scene.waveSpeed;
  const auto fields = std::ranges::count_if(scene.sources, [](const Source& source) {
    return std::holds_alternative<FieldSource>(source);
  });
  for (std::size_t index = 0; index < scene.sources.size() && !stop.stop_requested(); ++index) {
    const Source& source = scene.sources[index];
    const ItemRef name{ItemRef::List::Sources, index};
    if (const auto* pulse = std::get_if<Pulse>(&source)) {
      noteInitialData(estimate, pulse->sigma,
                      std::abs(pulse->amplitude) + std::abs(pulse->velocity) * pulse->sigma / speed,
                      name);
    } else if (const auto* tone = std::get_if<Tone>(&source)) {
      noteTone(estimate, *tone, units, slowestSpeed, name);
    } else if (const auto* wave = std::get_if<PlaneWave>(&source)) {
      notePlaneWave(estimate, *wave, scene, units, name);
    } else if (const auto* beam = std::get_if<Beam>(&source)) {
      noteBurst(estimate, episodeOf(beam->burst, speed), INFINITY, beam->amplitude, name);
    } else if (const auto* field = std::get_if<FieldSource>(&source)) {
      const int samples = std::clamp(static_cast<int>(96 / std::sqrt(fields)), 8, 48);
      noteField(estimate, *field, samples, speed, index);
    } else if (const auto& line = std::get<LineSource>(source); line.burst.frequency > 0) {
      noteBurst(estimate, episodeOf(line.burst, speed), line.sigma, line.amplitude, name);
    } else {
      noteInitialData(estimate, line.sigma, line.amplitude, name);
    }
  }
}

// The obstacles that share a formula.
struct SharedValue {
  std::size_t first = 0;
  std::vector<const Shape*> shapes = {};
  std::vector<std::size_t> driven = {};  // empty unless they all are
  bool setsValue = false;                // of u itself on some of them, and not only its slope
  BoundaryBandwidth estimate = {};
};

std::vector<SharedValue> sharedValuesOf(const Scene& scene) {
  std::vector<SharedValue> values;
  std::map<std::pair<std::string_view, bool>, std::size_t> places;
  for (std::size_t index = 0; index < scene.obstacles.size(); ++index) {
    const Obstacle& obstacle = scene.obstacles[index];
    if (obstacle.value.empty()) continue;
    const auto [place, isNew] =
        places.try_emplace({obstacle.value, obstacle.isDriven()}, values.size());
    if (isNew) values.push_back({index});
    values[place->second].shapes.push_back(&obstacle.shape);
    if (obstacle.isDriven()) values[place->second].driven.push_back(index);
    values[place->second].setsValue |= obstacle.boundary == Boundary::Soft;
  }
  return values;
}

// The pushes take turns, and the golden ratio keeps the times off the zeros of any tone.
std::vector<ValueProbe> probesOf(std::span<const BoundaryBandwidth::Push> pushes, double radius,
                                 double waveSpeed) {
  constexpr std::size_t count = 24;
  std::vector<ValueProbe> probes;
  for (std::size_t i = 0; i < count && !pushes.empty(); ++i) {
    const auto& [episode, peak] = pushes[i % pushes.size()];
    const double end =
        std::isfinite(episode.end)
            ? episode.end
            : episode.begin +
                  20 * std::max(radius, std::min(episode.width, 1e6 * radius)) / waveSpeed;
    probes.push_back(
        {std::lerp(episode.begin, end, std::fmod(0.5 + i * std::numbers::phi, 1)), peak});
  }
  return probes;
}

// A driven value has no time in it, and is examined under one slow push.
BoundaryBandwidth estimateDriven(const std::string& text, const SharedValue& value, double radius,
                                 double waveSpeed, double work, const std::stop_token& stop) {
  if (Formula formula(text); !formula.usesPosition())
    return {{{{0, 0, radius}, std::abs(formula({0, 0}))}}, {}};
  return estimateBoundaryBandwidth(
      fmt::format("({})*exp(-(t/{}-6)^2)", text, 4 * radius / waveSpeed), value.shapes, radius,
      waveSpeed, work, stop);
}

// In full three dimensions only its size is looked for. Its detail is left to the tolerance.
BoundaryBandwidth estimateInSpace(const SharedValue& value, const Scene& scene, double radius) {
  const Obstacle& obstacle = scene.obstacles[value.first];
  Formula formula(obstacle.value, Space::Full);
  const Sphere bound = boundOf(*obstacle.body);
  double peak = 0;
  for (int i = 0; i < 1000; ++i) {
    const Vec3 spread =
        glm::fract(1.0 * i * Vec3(std::numbers::phi, std::numbers::sqrt2, std::numbers::sqrt3));
    const double own = std::abs(formula.at(bound.center + bound.radius * (2.0 * spread - 1.0)));
    if (std::isfinite(own)) peak = std::max(peak, own);
  }
  return {{{{0, 0, radius}, peak}}, {}};
}

void noteValue(BandwidthEstimate& estimate, const SharedValue& value, const Scene& scene) {
  for (const auto& [push, peak] : value.estimate.pushes) {
    if (value.driven.empty())
      note(estimate, push, peak * (value.setsValue ? 1 : push.width),
           {ItemRef::List::Obstacles, value.first, "value"});
  }
  for (const std::size_t index : value.driven) {
    const Burst& burst = scene.obstacles[index].burst;
    Episode episode = episodeOf(burst, scene.waveSpeed);
    double peak = 0;
    for (const auto& push : value.estimate.pushes) {
      episode.width = std::min(episode.width, push.episode.width);
      peak = std::max(peak, push.peak);
    }
    note(estimate, episode, peak * peakOf(burst) * (value.setsValue ? 1 : episode.width),
         {ItemRef::List::Obstacles, index});
  }
}

void noteBoundaryValues(BandwidthEstimate& estimate, const Scene& scene, double radius,
                        const std::stop_token& stop) {
  std::vector<SharedValue> values = sharedValuesOf(scene);
  parallelFor(static_cast<int>(values.size()), [&](int index) {
    if (stop.stop_requested()) return;
    SharedValue& value = values[index];
    const std::string& text = scene.obstacles[value.first].value;
    const double work =
        std::min(workPerCharacter * std::ssize(text), workForAllFormulas / std::ssize(values));
    value.estimate =
        scene.space == Space::Full ? estimateInSpace(value, scene, radius)
        : value.driven.empty()
            ? estimateBoundaryBandwidth(text, value.shapes, radius, scene.waveSpeed, work, stop)
            : estimateDriven(text, value, radius, scene.waveSpeed, work, stop);
  });
  std::size_t warned = 0;
  for (const SharedValue& value : values) {
    const ItemRef name{ItemRef::List::Obstacles, value.first, "value"};
    noteValue(estimate, value, scene);
    estimate.valueProbes[scene.obstacles[value.first].value] =
        probesOf(value.estimate.pushes, radius, scene.waveSpeed);
    if (value.estimate.warnings.empty() || ++warned > mostFormulasWarnedOf) continue;
    for (const Diagnostic& warning : value.estimate.warnings)
      estimate.warnings.emplace_back(warning).items = {name};
  }
  if (warned > mostFormulasWarnedOf)
    estimate.warnings.push_back({Code::MoreValues, {}, {1.0 * (warned - mostFormulasWarnedOf)}});
}

std::vector<Episode> merged(std::vector<Episode> episodes) {
  std::ranges::sort(episodes, {}, &Episode::begin);
  std::vector<Episode> disjoint;
  for (const Episode& episode : episodes) {
    if (disjoint.empty() || episode.begin > disjoint.back().end) disjoint.push_back(episode);
    Episode& last = disjoint.back();
    last = {last.begin, std::max(last.end, episode.end), std::min(last.width, episode.width)};
  }
  return disjoint;
}

}  // namespace

double BandwidthEstimate::shortestWave() const { return 2 * pi * width / widthTimesWaveNumber; }

BandwidthEstimate estimateBandwidth(const Scene& scene, const Units& units, double slowestSpeed,
                                    const std::stop_token& stop) {
  BandwidthEstimate estimate;
  noteSources(estimate, scene, units, slowestSpeed, stop);
  noteBoundaryValues(estimate, scene, units.radius, stop);
  estimate.episodes = merged(std::move(estimate.episodes));
  if (!estimate.episodes.empty()) estimate.end = estimate.episodes.back().end;
  if (hasEndlessTone(scene)) estimate.end = Burst::endless;
  return estimate;
}

}  // namespace farwave
