#include "field/spatial/section_packer.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "field/stepper_packer.h"
#include "field/volume_builder.h"
#include "io/input_error.h"
#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/planning/cell.h"

namespace farwave::spatial {
namespace {

using std::numbers::pi;

constexpr double texelsPerWidth = 4;
constexpr int mostTexelsAcross = 1100;
// No picture reads further beyond the matching radius, and sharpening reads one texel more.
constexpr double marginInTexels = 2.5;
constexpr int watchedNodes = 512;

// In scene units. A far section has a wider core, whose texels may be as much larger.
double texelOf(const Plan& whole, double widening) {
  // Finer ones would show no more of a coarse grid.
  constexpr double leastInCells = 0.6;
  return std::clamp(widthInMedia(whole) / texelsPerWidth, leastInCells * whole.cell,
                    widening * whole.cell) /
         whole.units.radius;
}

int sideFor(const Plan& whole, double radius, double texel, double height) {
  const double side = 2 * std::ceil(radius / texel + marginInTexels);
  if (side <= mostTexelsAcross) return static_cast<int>(side);
  throw InputError(fmt::format(
      "the section is {:.3g} from the scene, which is too many waves for a picture; move it "
      "nearer, or ask for numbers",
      std::abs(height) * whole.units.radius));
}

// A sheet is coloured by what is a cell in front of it, so the neighbours of its nodes count too.
std::shared_ptr<const SurfaceNodes> surfaceNodesOf(const Grid& grid) {
  const Lattice& lattice = grid.lattice();
  std::vector<char> isNear(lattice.slotCount());
  for (const WallNode& node : grid.wallNodes()) {
    if (!node.hasWalls || node.isSoft || lattice.isImage(Vec3(node.place + 2))) continue;
    for (int i = 0; i < 27; ++i) {
      const Index place = node.place + Index(i % 3, i / 3 % 3, i / 9) - 1;
      if (lattice.holdsCell(place)) isNear[lattice.slotOf(place)] = 1;
    }
  }
  SurfaceNodes nodes{lattice.cells, lattice.frame.placeFromGrid(lattice.low), lattice.frame.cell};
  for (int slot = 0; slot < lattice.slotCount(); ++slot) {
    if (isNear[slot] != 0) nodes.slots.push_back(slot);
  }
  return std::make_shared<const SurfaceNodes>(std::move(nodes));
}

// Those of the surfaces, and then a spiral through the scene, in which a wave may still be hiding.
std::vector<int> nodesToRead(const Grid& grid, const SurfaceNodes& surface) {
  const Lattice& lattice = grid.lattice();
  std::vector<int> nodes;
  nodes.reserve(surface.slots.size() + watchedNodes);
  for (const int slot : surface.slots) nodes.push_back(lattice.nodeAt(lattice.cellIn(slot)));
  for (int i = 0; i < watchedNodes; ++i) {
    const Direction direction{2 * pi * std::numbers::phi * i,
                              std::asin(2 * std::fmod(std::numbers::sqrt2 * i, 1) - 1)};
    const Vec3 place =
        Units{}.eventAtInfinity(direction, 0).unit() * std::cbrt((i + 0.5) / watchedNodes);
    nodes.push_back(lattice.nodeAt(Index(glm::round(lattice.fromScene(place)))));
  }
  return nodes;
}

Places placesOf(const Plan& whole, const Stepper& stepper, const std::vector<Event>& events,
                std::vector<int> nodes) {
  return {
      whole, stepper, {events.size(), [&](std::size_t i) { return events[i]; }}, std::move(nodes)};
}

// Linear interpolation adds a twelfth of each second difference on average, and this takes it off.
// A difference counts for no more than twice its neighbours', so that a jump at a wall stays as it
// is.
void sharpen(std::vector<float>& values, glm::ivec3 size, int axes) {
  const std::vector<float> given = values;
  for (int axis = 0, stride = 1; axis < axes; stride *= size[axis++]) {
    const int length = size[axis];
    if (length < 5) continue;
    parallelRows({0, static_cast<int>(given.size()) / stride}, [&](Rows part) {
      for (int row = part.begin; row < part.end; ++row) {
        const auto at = [&](int shift) {
          const int along = row % length;
          return &given[(row - along + std::clamp(along + shift, 1, length - 2)) * stride];
        };
        const float* before = at(-1);
        const float* own = at(0);
        const float* after = at(1);
        float* out = &values[row * stride];
        const auto bend = [stride](const float* middle) {
          return middle[-stride] - 2 * *middle + middle[stride];
        };
        for (int i = 0; i < stride; ++i) {
          const float limit = 2 * std::min(std::abs(bend(before + i)), std::abs(bend(after + i)));
          out[i] -= std::clamp(bend(own + i), -limit, limit) / 12;
        }
      }
    });
  }
}

Volume quantised(Volume shape, std::span<const float> values, double amplitude) {
  const std::size_t count = shape.layerSize();
  VolumeBuilder builder(std::move(shape));
  for (; !values.empty(); values = values.subspan(count)) builder.addLayer(values.first(count));
  return std::move(builder).finish(amplitude);
}

double loudestOf(std::span<const float> values) {
  float loudest = 0;
  for (const float value : values) loudest = std::max(loudest, std::abs(value));
  return loudest;
}

}  // namespace

SectionPacker::SectionPacker(const Plan& whole, const Embedding& embedding, const Stepper& stepper)
    : embedding_(embedding),
      amplitude_(whole.excitation.amplitude),
      sphere_(stepper.layout().matchingRadius * stepper.layout().frame.cell),
      matchingRadius_(std::max(sphere_, 0.7 * std::abs(embedding.height))),
      texel_(texelOf(whole, matchingRadius_ / sphere_)),
      side_(sideFor(whole, matchingRadius_, texel_, embedding.height)),
      surface_(surfaceNodesOf(stepper.grid())),
      places_(placesOf(whole, stepper, eventsOfTexels(), nodesToRead(stepper.grid(), *surface_))),
      firstOfSurface_(places_.count() - watchedNodes - static_cast<int>(surface_->slots.size())),
      circles_(stepper.basis(), stepper.layout().highestDegree, sphere_, embedding.height) {
  // Along a circle and towards infinity a texel may be longer than the core's, as in the plane. A
  // wave from off the section falls behind one from within it by height²/2ρ.
  const double arc = 1.4 * texel_;
  const double height = std::abs(embedding.height);
  rings_ = 7 + ceilToInt(0.4 / arc + (square(height) / 2 + height / 2) / matchingRadius_ / arc);
  const int columns = ceilToInt(2 * pi * sphere_ / arc);
  for (int column = -2; column < columns + 2; ++column) {
    const double angle = 2 * pi * (column + 0.5) / columns;
    directions_.emplace_back(std::cos(angle), std::sin(angle));
  }
  sortTexels();
  findSources();
}

double SectionPacker::delay() const {
  return std::hypot(matchingRadius_ + marginInTexels * texel_, embedding_.height) - sphere_;
}

Event SectionPacker::eventOf(int texel, double time) const {
  return Event::at((Vec2(glm::ivec2(texel % side_, texel / side_)) - (side_ - 1) / 2.0) * texel_,
                   time);
}

std::vector<Event> SectionPacker::eventsOfTexels() const {
  std::vector<Event> events(side_ * side_);
  for (int texel = 0; texel < side_ * side_; ++texel) events[texel] = embedding_(eventOf(texel, 0));
  return events;
}

void SectionPacker::sortTexels() {
  std::map<int, Ring> rings;
  for (int texel = 0; texel < side_ * side_; ++texel) {
    const Event flat = eventOf(texel, 0);
    const Event event = embedding_(flat);
    if (event.radius < sphere_) {
      if (const int place = places_.indexOf(event); place >= 0) inCore_.emplace_back(texel, place);
    } else if (flat.radius < matchingRadius_ + marginInTexels * texel_) {
      Ring& ring = rings[static_cast<int>(std::lround(square(2 * flat.radius / texel_)))];
      ring.radius = flat.radius;
      ring.directions.emplace_back(flat.direction);
      ring.texels.push_back(texel);
    }
  }
  for (auto& [key, ring] : rings) beyondCore_.push_back(std::move(ring));
}

// So that no dark seam runs along a hard wall.
void SectionPacker::findSources() {
  constexpr int reach = 3;
  std::vector<char> isWet(side_ * side_);
  for (const auto& [texel, place] : inCore_) isWet[texel] = 1;
  for (int texel = 0; texel < side_ * side_; ++texel) {
    if (isWet[texel] != 0 || embedding_(eventOf(texel, 0)).radius >= sphere_) continue;
    const Cell own{texel % side_, texel / side_};
    std::pair<double, int> nearest{infinity, texel};
    CellBox{glm::max(own - reach, 0), glm::min(own + reach + 1, side_)}.forEach([&](Cell other) {
      const int index = other.y * side_ + other.x;
      if (isWet[index] != 0) nearest = std::min(nearest, {glm::length(Vec2(other - own)), index});
    });
    if (nearest.second != texel) inSolids_.emplace_back(texel, nearest.second);
  }
}

// The values are u or, at infinity, r·u.
void SectionPacker::readRing(const SectionWave& wave, const Event& event,
                             std::span<const glm::vec2> directions, float* values) const {
  const Event lifted = embedding_(event);
  const SectionCircles::Taps taps = circles_.tapsAt(event.radius);
  std::vector<float> series(circles_.seriesLength());
  for (int tap = 0; tap < tapCount; ++tap)
    wave.addSeries(taps.first + tap, lifted.retardedTime,
                   taps.weights[tap] / (std::isinf(lifted.radius) ? 1 : lifted.radius),
                   series.data());
  sumSeries(series, directions, values);
}

void SectionPacker::fillInner(const SectionWave& wave, int layer, std::span<float> values) const {
  const double time = wave.begin + layer * wave.step;
  for (const auto& [texel, place] : inCore_) values[texel] = wave.atPlaces[layer][place];
  std::vector<float> onRing;
  for (const Ring& ring : beyondCore_) {
    onRing.resize(ring.texels.size());
    readRing(wave, {{1, 0}, ring.radius, time - ring.radius}, ring.directions, onRing.data());
    for (std::size_t i = 0; i < onRing.size(); ++i) {
      for (const Incident& incident : wave.incidents)
        onRing[i] += static_cast<float>(
            incident.valueAt(embedding_(eventOf(ring.texels[i], time))) / amplitude_);
      values[ring.texels[i]] = onRing[i];
    }
  }
  for (const auto& [texel, source] : inSolids_) values[texel] = values[source];
}

// The shapes bring their maps, and the steps of their layers.
Volume SectionPacker::innerOf(const SectionWave& wave, Volume shape, Peaks& peaks) const {
  shape.size = {side_, side_, wave.atPlaces.size()};
  shape.first = {Vec2(-(side_ - 1) / 2.0 * texel_), 0};
  shape.step = {Vec2(texel_), shape.step.z};
  const std::size_t count = shape.layerSize();
  std::vector<float> values(count * shape.size.z);
  parallelFor(shape.size.z, [&](int layer) {
    fillInner(wave, layer, std::span(values).subspan(layer * count, count));
  });
  sharpen(values, shape.size, 3);
  peaks.scene = amplitude_ * loudestOf(values);
  return quantised(std::move(shape), values, amplitude_);
}

Volume SectionPacker::outerOf(const SectionWave& wave, Volume shape, Peaks& peaks) const {
  const bool isSettled = wave.atPlaces.size() == 2;
  const auto columns = static_cast<int>(directions_.size());
  const double angle = 2 * pi / (columns - 4);
  const double span = isSettled ? 0 : wave.step * static_cast<double>(wave.atPlaces.size() - 1);
  const double nearest = (shape.map.age + span) / (2 * matchingRadius_);
  shape.size = {columns, rings_, wave.atPlaces.size()};
  shape.first = {-1.5 * angle, -nearest, 0};
  shape.step = {angle, nearest / (rings_ - 1), shape.step.z};
  std::vector<float> values(shape.layerSize() * shape.size.z);
  std::vector<double> farPeaks(shape.size.z);
  parallelFor(shape.size.z, [&](int layer) {
    for (int ring = 0; ring < rings_; ++ring) {
      const double since = layer * wave.step;
      Event event =
          shape.map.eventAt({0, shape.first.y + ring * shape.step.y, isSettled ? 0 : since});
      const double gain =
          shape.map.gainOfFarValue(event) * (std::isinf(event.radius) ? 1 : event.radius);
      if (isSettled) event.retardedTime += since;
      const std::span row(&values[(layer * rings_ + ring) * columns], columns);
      readRing(wave, event, directions_, row.data());
      if (ring == rings_ - 1) farPeaks[layer] = loudestOf(row);
      for (float& value : row) value *= static_cast<float>(gain);
    }
  });
  sharpen(values, shape.size, 3);
  peaks.far = amplitude_ * std::ranges::max(farPeaks);
  return quantised(std::move(shape), values, amplitude_);
}

SurfaceWave SectionPacker::surfaceOf(const SectionWave& wave, Volume shape) const {
  shape.size = {surface_->slots.size(), 1, wave.atPlaces.size()};
  VolumeBuilder builder(std::move(shape));
  for (const std::vector<float>& layer : wave.atPlaces)
    builder.addLayer(std::span(layer).subspan(firstOfSurface_, surface_->slots.size()));
  return {surface_, std::move(builder).finish(amplitude_)};
}

SlabRecord SectionPacker::pack(const SlabSpan& span, const SectionWave& wave) const {
  const Volume core{.map = {VolumeMap::Kind::Core, span.begin}, .step = Vec3(wave.step)};
  const Volume chart{.map = {VolumeMap::Kind::Polar, span.begin - matchingRadius_, 0,
                             ageOverMatchingRadius * matchingRadius_, Space::Full},
                     .step = Vec3(wave.step)};
  Peaks peaks;
  SlabVolumes volumes{innerOf(wave, core, peaks), outerOf(wave, chart, peaks), matchingRadius_,
                      surfaceOf(wave, core)};
  return {span, std::move(volumes), peaks.scene, peaks.far};
}

TimeHarmonicVolumes SectionPacker::packSettled(double frequency, const SectionWave& wave) const {
  const Volume chart{.map = {VolumeMap::Kind::Polar, 0, 0, 2 * matchingRadius_, Space::Full}};
  Peaks peaks;
  Volume inner = innerOf(wave, {}, peaks);
  Volume outer = outerOf(wave, chart, peaks);
  return {frequency,   matchingRadius_, std::move(inner),   std::move(outer),
          peaks.scene, peaks.far,       surfaceOf(wave, {})};
}

}  // namespace farwave::spatial
