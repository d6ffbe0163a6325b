#include "field/tail_field.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "field/texel_rows.h"
#include "field/volume_builder.h"
#include "platform/stopped.h"

namespace farwave {
namespace {

// A tail is smooth, so these few texels hold it to about a percent.
constexpr int side = 64;
constexpr int directionsPerTurn = 24;
constexpr int rings = 48;
// Even in 1/t, so many follow a power law to about a percent.
constexpr int layers = 20;

void sampleInside(Tail& tail, const TailSpectrum& spectrum, std::span<IndexedEvent> events,
                  std::span<double> values, const std::stop_token& stop) {
  std::ranges::sort(events, {}, [](const IndexedEvent& at) { return at.event.time(); });
  double time = 0;
  std::vector<double> weights;
  for (const auto& [index, event] : events) {
    throwIfStopped(stop);
    // Events of one time differ by rounding, which must not make a value depend on the others.
    if (const double rounded = static_cast<float>(std::min(event.time() - spectrum.origin, 1e38));
        rounded != time) {
      time = rounded;
      weights = tail.weightsAt(spectrum, spectrum.origin + time);
    }
    const std::vector<double> fields = tail.fieldsAt(event.position());
    values[index] += std::inner_product(fields.begin(), fields.end(), weights.begin(), 0.0);
  }
}

// For events of one radius, in order of time.
void sampleCircle(const Tail& tail, const TailSpectrum& spectrum,
                  std::span<const IndexedEvent> events, std::span<double> values) {
  const double radius = events.front().event.radius;
  const Tail::Profile profile = tail.profileAt(
      spectrum, radius, {events.front().event.retardedTime, events.back().event.retardedTime});
  std::optional<double> time;
  Tail::Modes modes{};
  for (const auto& [index, event] : events) {
    if (time != event.retardedTime) {
      time = event.retardedTime;
      modes = tail.modesOf(profile, tail.decaysAt(spectrum, *time));
    }
    const double value = std::inner_product(modes.begin(), modes.end(),
                                            tail.harmonicsAt(event.direction).begin(), 0.0);
    values[index] += std::isinf(radius) ? value : value / spreading(tail.space(), radius);
  }
}

// It reorders the events, so that those of one time or one radius share their work.
void sampleTail(Tail& tail, const TailSpectrum& spectrum, double innerRadius,
                std::span<IndexedEvent> events, std::span<double> values,
                const std::stop_token& stop) {
  const auto isInside = [&](const IndexedEvent& at) { return at.event.radius < innerRadius; };
  const std::span outside(std::partition(events.begin(), events.end(), isInside), events.end());
  sampleInside(tail, spectrum, events.first(events.size() - outside.size()), values, stop);
  std::ranges::sort(outside, {}, [](const IndexedEvent& at) {
    return std::pair(at.event.radius, at.event.retardedTime);
  });
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i <= outside.size(); ++i) {
    if (i == 0 || i == outside.size() || outside[i].event.radius != outside[i - 1].event.radius)
      starts.push_back(i);
  }
  parallelRows({0, static_cast<int>(starts.size()) - 1}, [&](Rows circles) {
    for (int i = circles.begin; i < circles.end && !stop.stop_requested(); ++i) {
      sampleCircle(tail, spectrum, outside.subspan(starts[i], starts[i + 1] - starts[i]), values);
    }
  });
  throwIfStopped(stop);
}

// Layers that are evenly spaced in 1/age. Where there is no end, the last is at t = ∞.
Volume shapeOf(const SlabSpan& span, const TailSpectrum& spectrum) {
  const double age = span.begin - spectrum.origin;
  Volume volume{{.origin = span.begin, .bend = 1 / age, .age = age}};
  volume.size.z = span.end - span.begin < age / 4 ? 3 : layers;
  volume.step.z = age * (1 - age / (span.end - spectrum.origin)) / (volume.size.z - 1);
  return volume;
}

// A closed room may drift for ever, so the last layer stops short of t = ∞.
double coordinateOf(const Volume& volume, int layer) {
  return std::min(layer * volume.step.z, 0.98 / volume.map.bend);
}

double ageAt(const Volume& volume, int layer) {
  return coordinateOf(volume, layer) / (1 - volume.map.bend * coordinateOf(volume, layer));
}

// By Lagrange's cubic, and before the first ring along a straight line.
Tail::Modes modesBetween(const std::vector<Tail::Modes>& onRings, double ring) {
  const int count = ring < 0 ? 2 : 4;
  const int first = std::clamp(static_cast<int>(ring) - 1, 0, rings - count);
  Tail::Modes modes(onRings.front().size());
  for (int i = first; i < first + count; ++i) {
    double weight = 1;
    for (int j = first; j < first + count; ++j) weight *= j == i ? 1 : (ring - j) / (i - j);
    for (std::size_t mode = 0; mode < modes.size(); ++mode)
      modes[mode] += weight * onRings[i][mode];
  }
  return modes;
}

}  // namespace

void TailField::evaluate(const EventBatch& events, std::vector<double>& values,
                         const std::stop_token& stop) {
  if (events.indices.empty()) return;
  std::vector<IndexedEvent> outdoors = events.gathered();
  std::erase_if(outdoors, [&](const IndexedEvent& at) {
    if (at.event.radius >= 1) return false;
    const int component =
        solver_.componentAt(solver_.stepper().locate(at.event.position()).value());
    if (component != Components::outdoors)
      values[at.index] += ringDown_->levelOf(component, at.event.time());
    return component != Components::outdoors;
  });
  TailCache& tails = solver_.tails();
  Tail& tail = tails.tail(stop);
  // An edge wave lingers, and beyond the matching radius it is added in closed form.
  const CoreLayout& layout = solver_.stepper().layout();
  const bool hasEdgeWave = std::ranges::any_of(
      solver_.plan().incidents, [](const Incident& wave) { return wave.edge != nullptr; });
  const double innerRadius =
      hasEdgeWave ? layout.matchingRadius * layout.frame.cell : tail.radius();
  sampleTail(tail, tails.spectrumOf(*ringDown_, stop), innerRadius, outdoors, values, stop);
}

void TailField::tabulate(SlabRecord& record, const std::stop_token& stop) {
  Tail& tail = solver_.tails().tail(stop);
  const TailSpectrum& spectrum = solver_.tails().spectrumOf(*ringDown_, stop);
  if (texels_.empty()) findTexels(tail, record.span.matchingRadius);
  record.volumes.innerRadius = record.span.matchingRadius;
  packInner(tail, spectrum, record);
  packOuter(tail, spectrum, record);
}

void TailField::findTexels(Tail& tail, double matching) {
  const GridFrame& frame = solver_.stepper().layout().frame;
  const double spacing = 2 * matching / (side - 1);
  CellBox{{0, 0}, {side, side}}.forEach([&](Cell at) {
    const Vec2 position = Vec2(at) * spacing - matching;
    Texel& texel = texels_.emplace_back();
    if (glm::length(position) > matching + 1.5 * spacing) return;
    const std::optional<MeshPoint> point = solver_.stepper().interpolant().locate(
        frame.gridFromScene(position), std::min(spacing / frame.cell, 4.0));
    if (point) texel.component = solver_.componentAt(*point);
    const std::vector<double> fields = tail.fieldsAt(position);
    texel.fields.assign(fields.begin(), fields.end());
  });
}

void TailField::packInner(const Tail& tail, const TailSpectrum& spectrum,
                          SlabRecord& record) const {
  Volume shape = shapeOf(record.span, spectrum);
  shape.size = {side, side, shape.size.z};
  shape.first = {Vec2(-record.span.matchingRadius), 0};
  shape.step = {Vec2(2 * record.span.matchingRadius / (side - 1)), shape.step.z};
  VolumeBuilder builder(shape);
  std::vector<float> values(texels_.size());
  for (int layer = 0; layer < shape.size.z; ++layer) {
    const double time = shape.map.origin + ageAt(shape, layer);
    const std::vector<double> found = tail.weightsAt(spectrum, time);
    const std::vector<float> weights(found.begin(), found.end());
    std::ranges::transform(texels_, values.begin(), [&](const Texel& texel) {
      return texel.component == Components::outdoors
                 ? std::transform_reduce(texel.fields.begin(), texel.fields.end(), weights.begin(),
                                         0.0F)
                 : static_cast<float>(ringDown_->levelOf(texel.component, time));
    });
    builder.addLayer(values);
    // What a closed room drifts to is no guide for the gain.
    if (layer == 0) record.scenePeak = builder.peak() * solver_.plan().excitation.amplitude;
  }
  record.volumes.inner = std::move(builder).finish(solver_.plan().excitation.amplitude);
}

// A ring's radius grows from layer to layer, and a profile is costly. So the tail is found at the
// radii of the last layer, and interpolated between those.
void TailField::packOuter(const Tail& tail, const TailSpectrum& spectrum,
                          SlabRecord& record) const {
  Volume shape = shapeOf(record.span, spectrum);
  VolumeMap& map = shape.map;
  const AngularGrid grid(solver_.plan().sectors, directionsPerTurn, 2);
  map = {VolumeMap::Kind::Graded,
         map.origin - record.span.matchingRadius,
         map.bend,
         map.age,
         tail.space(),
         grid.runs()};
  const int last = shape.size.z - 1;
  const double latest = map.origin + ageAt(shape, last);
  const auto ringOf = [&](double radius) { return map.coordinatesOf({{1, 0}, radius, latest}).y; };
  shape.size = {grid.width(), rings, shape.size.z};
  shape.first.x = grid.first();
  shape.first.y = ringOf(record.span.matchingRadius);
  shape.step = {grid.step(), (1 - shape.first.y) / (rings - 1), shape.step.z};
  const auto eventAt = [&](int ring, int layer) {
    return map.eventAt({0, shape.first.y + ring * shape.step.y, coordinateOf(shape, layer)});
  };
  std::vector<Tail::Profile> profiles(rings);
  for (int ring = 0; ring < rings; ++ring)
    profiles[ring] = tail.profileAt(spectrum, eventAt(ring, last).radius, {map.origin, latest});
  std::vector<Tail::Modes> harmonics;
  for (const Vec2 direction : grid.directions()) harmonics.push_back(tail.harmonicsAt(direction));
  const double amplitude = solver_.plan().excitation.amplitude;
  VolumeBuilder builder(shape);
  std::vector<Tail::Modes> onRings(rings);
  std::vector<float> circle(harmonics.size());
  std::vector<float> values(static_cast<std::size_t>(rings) * grid.width());
  for (int layer = 0; layer <= last; ++layer) {
    const double time = map.origin + ageAt(shape, layer);
    const Tail::Decays decays = tail.decaysAt(spectrum, time);
    for (int ring = 0; ring < rings; ++ring) {
      onRings[ring] = tail.modesOf(profiles[ring], decays);
      const double gain = map.gainOfFarValue({{1, 0}, eventAt(ring, last).radius, time});
      for (double& mode : onRings[ring]) mode *= gain;
    }
    for (int ring = 0; ring < rings; ++ring) {
      const Tail::Modes modes = modesBetween(
          onRings, (ringOf(eventAt(ring, layer).radius) - shape.first.y) / shape.step.y);
      std::ranges::transform(harmonics, circle.begin(), [&](const Tail::Modes& turn) {
        return static_cast<float>(
            std::inner_product(modes.begin(), modes.end(), turn.begin(), 0.0));
      });
      grid.pad(circle.data(), &values[ring * grid.width()]);
    }
    record.farPeak = std::max(
        record.farPeak, amplitude * peakOf(circle) / map.gainOfFarValue({{1, 0}, INFINITY, time}));
    builder.addLayer(values);
  }
  record.volumes.outer = std::move(builder).finish(amplitude);
}

}  // namespace farwave
