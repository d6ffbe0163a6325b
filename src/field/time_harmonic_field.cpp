#include "field/time_harmonic_field.h"

#include <algorithm>
#include <numbers>
#include <tuple>
#include <utility>

#include "field/stepper_packer.h"
#include "field/volume_builder.h"
#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "platform/stopped.h"

namespace farwave {
namespace {

// Graphics drivers promise no more each way.
constexpr int mostTexels = 2040;

// Linear interpolation adds a twelfth of each second difference on average.
float sharpened(float middle, float sumOfFour, float spacing = 1) {
  return middle - square(spacing) * (sumOfFour - 4 * middle) / 12;
}

VolumeBuilder packInner(const CoreGrid& core, const TimeHarmonicWave& wave) {
  const CoreLayout& layout = core.layout;
  const Discretisation& grid = core.grid;
  const int stride = ceilToInt((2 * layout.matchingRadius + 8) / mostTexels);
  const int side = 2 * ceilToInt(layout.matchingRadius / stride + 1);
  const int first = layout.frame.side / 2 - side / 2 * stride;
  VolumeBuilder builder({{VolumeMap::Kind::Core},
                         {side, side, 2},
                         {layout.frame.sceneFromGrid(Vec2(first)), 0},
                         {Vec2(stride * layout.frame.cell), 1}});
  std::vector<float> layer(static_cast<std::size_t>(side) * side);
  for (const NodeField* part : {&wave.real, &wave.imaginary}) {
    const NodeField& u = *part;
    CellBox{{0, 0}, {side, side}}.forEach([&](Cell texel) {
      const Cell place = first + texel * stride;
      const int node = grid.mesh().nodeAt(place);
      const int down = layout.frame.side;
      layer[texel.y * side + texel.x] =
          grid.conductanceOf(node) > 0
              ? sharpened(u[node], u[node - 1] + u[node + 1] + u[node - down] + u[node + down],
                          stride)
              : u[nearestNodeInUse(grid, place, stride)];
    });
    builder.addLayer(layer);
  }
  return builder;
}

// From the matching radius to infinity, the phase of the widest modes changes by about kR/2.
VolumeBuilder packOuter(const CoreLayout& layout, const TimeHarmonicWave& wave, double& farPeak) {
  const double matching = layout.matchingRadius * layout.frame.cell;
  const double phaseRound = 2 * std::numbers::pi * wave.frequency * matching;
  const int rings = std::min(24 + ceilToInt(1.5 * phaseRound), mostTexels / 4);
  const int perTurn = directionsInTexture(layout.sectors, 12 * phaseRound + 192);
  const std::unique_ptr<AngularBasis> basis = angularBasis(layout, perTurn);
  const AngularGrid grid(layout.sectors, perTurn, 2);
  const int angles = basis->directionCount();
  const int width = grid.width();
  VolumeBuilder builder({{VolumeMap::Kind::Polar, 0, 0, 2 * matching, wave.space, grid.runs()},
                         {width - 2, rings, 2},
                         {grid.first() + grid.step(), -1, 0},
                         {grid.step(), 1 / (rings - 1.0), 1}});
  const std::size_t count = basis->modeCount();
  AlignedFloats modes(2 * rings * count);
  parallelRows({0, rings}, [&](Rows rows) {
    for (int ring = rows.begin; ring < rows.end; ++ring) {
      const VolumeMap& map = builder.shape().map;
      const Event event = map.eventAt({0, ring / (rings - 1.0) - 1, 0});
      std::vector<std::complex<double>> envelope = wave.envelopeAt(event.radius);
      for (std::complex<double>& mode : envelope) mode *= map.gainOfFarValue(event);
      for (std::size_t mode = 0; mode < count; ++mode) {
        modes[ring * count + mode] = static_cast<float>(envelope[mode].real());
        modes[(rings + ring) * count + mode] = static_cast<float>(envelope[mode].imag());
      }
    }
  });
  AlignedFloats values(static_cast<std::size_t>(2 * rings) * angles);
  basis->valuesFromModes(modes.data(), 2 * rings, values.data());
  for (int i = 0; i < angles; ++i)
    farPeak = std::max<double>(farPeak, std::hypot(values[(rings - 1) * angles + i],
                                                   values[(2 * rings - 1) * angles + i]));
  farPeak /= builder.shape().map.gainOfFarValue({{1, 0}, INFINITY, 0});
  for (const int part : {0, rings}) {
    std::vector<float> padded(static_cast<std::size_t>(rings) * width);
    for (int ring = 0; ring < rings; ++ring)
      grid.pad(&values[(part + ring) * angles], &padded[ring * width]);
    const auto at = [&](int ring, int column) { return padded[ring * width + column]; };
    std::vector<float> layer;
    CellBox{{1, 0}, {width - 1, rings}}.forEach([&](Cell texel) {
      const float own = at(texel.y, texel.x);
      const float across = texel.y > 0 && texel.y < rings - 1
                               ? at(texel.y - 1, texel.x) + at(texel.y + 1, texel.x)
                               : 2 * own;
      layer.push_back(sharpened(own, at(texel.y, texel.x - 1) + at(texel.y, texel.x + 1) + across));
    });
    builder.addLayer(layer);
  }
  return builder;
}

TimeHarmonicVolumes packSettled(const CoreGrid& core, const TimeHarmonicWave& wave,
                                double amplitude) {
  double farPeak = 0;
  VolumeBuilder inner = packInner(core, wave);
  VolumeBuilder outer = packOuter(core.layout, wave, farPeak);
  const double scenePeak = inner.peak();
  return {wave.frequency,
          core.layout.matchingRadius * core.layout.frame.cell,
          std::move(inner).finish(amplitude),
          std::move(outer).finish(amplitude),
          scenePeak * amplitude,
          farPeak * amplitude};
}

}  // namespace

std::complex<double> PhasorReader::sumAround(Vec2 position, std::vector<WeightedPoint> offsets) {
  const std::optional<MeshPoint> point = core_.locate(position);
  if (!point) return 0;
  for (WeightedPoint& offset : offsets) offset.within += point->within;
  std::complex<double> sum = 0;
  for (const auto& [node, weight] : core_.interpolant.weightsFor(point->element, offsets)) {
    if (!wave_.restlessComponents.empty() &&
        std::ranges::count(wave_.restlessComponents, core_.grid.components().componentOf(node)) > 0)
      return {NAN, NAN};
    sum += weight * std::complex<double>(wave_.real[node], wave_.imaginary[node]);
  }
  return sum;
}

std::complex<double> PhasorReader::outsideAt(const Event& event) {
  if (std::exchange(radius_, event.radius) != event.radius) modes_ = wave_.envelopeAt(event.radius);
  return wave_.sumTowards(modes_, event.direction) /
         (std::isinf(event.radius) ? 1 : spreading(wave_.space, event.radius));
}

std::complex<double> PhasorReader::at(const Event& event) {
  return isInside(event) ? sumAround(event.position(), {{{0, 0}, 1}}) : outsideAt(event);
}

double peakOf(const TimeHarmonicWave& wave, const CoreGrid& core) {
  double peak = 0;
  for (int node = 0; node < core.grid.nodeCount(); ++node)
    peak = std::max(peak, square(wave.real[node]) + square(wave.imaginary[node]));
  return std::sqrt(peak);
}

// The events are taken circle by circle, since those of one radius share most of the work.
void TimeHarmonicField::evaluate(const EventBatch& events, std::vector<double>& values,
                                 const std::stop_token& stop) {
  std::vector<IndexedEvent> sorted = events.gathered();
  std::ranges::sort(sorted, {}, [](const IndexedEvent& at) {
    return std::tuple(at.event.radius, at.event.direction.x, at.event.direction.y);
  });
  const Event* last = nullptr;
  PhasorReader reader(core_, *wave_);
  std::complex<double> phasor;
  for (const auto& [index, event] : sorted) {
    throwIfStopped(stop);
    const bool inside = reader.isInside(event);
    if (last == nullptr || last->radius != event.radius || last->direction != event.direction)
      phasor = reader.at(event);
    last = &event;
    values[index] += (phasor * wave_->turnAt(inside ? event.time() : event.retardedTime)).real();
  }
}

void TimeHarmonicField::tabulate(SlabRecord& record, const std::stop_token& /*stop*/) {
  if (!volumes_)
    volumes_ = std::make_shared<const TimeHarmonicVolumes>(packSettled(core_, *wave_, amplitude_));
  record.lasting.settled.push_back(volumes_);
  record.scenePeak += volumes_->scenePeak;
  record.farPeak += volumes_->farPeak;
}

}  // namespace farwave
