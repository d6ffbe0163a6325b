#include "field/stepper_packer.h"

#include <algorithm>
#include <numbers>

#include "field/texel_rows.h"
#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/exterior/galerkin.h"

namespace farwave {
namespace {

// A wave crosses the matching radius at an angle, so along it a texel may be this much longer than
// the core's.
constexpr double arcPerTexel = 1.4;
// At each end of a sector: a column for sampling, and one that sharpening reads beyond it.
constexpr int wrap = 2;

}  // namespace

// From the matching radius to infinity, the phase of the widest modes that are strong changes by
// about kR/3.
StepperPacker::StepperPacker(const CoupledStepper& stepper, int nodesPerTexel, double amplitude)
    : stepper_(stepper),
      layout_(stepper.layout()),
      stride_(nodesPerTexel),
      samplesPerLayer_(std::min(nodesPerTexel * (layout_.sampleStep() < 0.6 ? 2 : 1),
                                CoreLayout::samplesPerLayerAtMost)),
      amplitude_(amplitude),
      side_(2 * ceilToInt(layout_.matchingRadius / stride_ + 1)),
      firstNode_(layout_.frame.side / 2 - side_ / 2 * stride_ + stride_ / 2),
      rings_(7 + ceilToInt(layout_.extractionRadius / 2.6 / arcPerTexel / stride_)),
      directionsPerTurn_(directionsInTexture(
          layout_.sectors, 2 * std::numbers::pi * layout_.matchingRadius / arcPerTexel / stride_)),
      basis_(angularBasis(layout_, directionsPerTurn_)),
      angles_(layout_.sectors, directionsPerTurn_, wrap),
      innerLayer_(side_ * side_),
      outerLayer_(rings_ * (angles_.width() - 2) + blockWidth),
      modes_(rings_ * basis_->modeCount()),
      circles_(rings_ * basis_->directionCount()) {
  for (int j = 0; j < side_; ++j) {
    const double y = firstNode_ + j * stride_ - layout_.frame.middle();
    const double half =
        std::sqrt(std::max(0.0, square(layout_.matchingRadius + 1.5 * stride_) - y * y));
    rowMargins_.push_back(std::max(0, side_ / 2 - ceilToInt(half / stride_ + 0.5)));
  }
  findCopies();
  bases_.assign(rings_, std::vector<float>(stepper.exterior().basisSize()));
  tables_.fill(std::vector<float>(rings_ * angles_.width() + blockWidth));
}

int nearestNodeInUse(const Discretisation& grid, Cell place, int nodesPerTexel) {
  int nearest = grid.mesh().nodeAt(place);
  double least = grid.massOf(nearest) > 0 ? 0 : nodesPerTexel * 1.5 - 1;
  CellBox{place - nodesPerTexel + 1, place + nodesPerTexel}.forEach([&](Cell other) {
    const double distance = glm::length(Vec2(other - place));
    if (distance >= least || grid.massOf(grid.mesh().nodeAt(other)) == 0) return;
    least = distance;
    nearest = grid.mesh().nodeAt(other);
  });
  return nearest;
}

void StepperPacker::findCopies() {
  const Discretisation& grid = stepper_.grid();
  CellBox{{0, 0}, {side_, side_}}.forEach([&](Cell texel) {
    const Cell place = firstNode_ + texel * stride_;
    if (grid.conductanceOf(grid.mesh().nodeAt(place)) > 0) return;
    copies_.push_back({texel.y * side_ + texel.x, nearestNodeInUse(grid, place, stride_)});
  });
}

Volume StepperPacker::innerShape() const {
  const double cell = layout_.frame.cell;
  return {
      {VolumeMap::Kind::Core, span_.begin},
      {side_, side_, layout_.samplesPerInterval * layout_.intervalsPerSlab / samplesPerLayer_ + 1},
      {layout_.frame.sceneFromGrid(Vec2(firstNode_)), 0},
      {Vec2(stride_ * cell), samplesPerLayer_ * layout_.sampleStep() * cell}};
}

// The first ring is the matching radius on the last layer, and a little within it on the others.
Volume StepperPacker::outerShape() const {
  const Volume inner = innerShape();
  const double matching = span_.matchingRadius;
  const double nearest =
      (ageOverMatchingRadius * matching + (inner.size.z - 1) * inner.step.z) / (2 * matching);
  return {{VolumeMap::Kind::Polar, span_.begin - matching, 0, ageOverMatchingRadius * matching,
           layout_.frame.units.space, angles_.runs()},
          {angles_.width() - 2, rings_, inner.size.z},
          {angles_.first() + angles_.step(), -nearest, 0},
          {angles_.step(), nearest / (rings_ - 1), inner.step.z}};
}

Event StepperPacker::eventOnRing(int ring, int layer) const {
  const Volume& shape = outer_->shape();
  return shape.map.eventAt(shape.first + glm::dvec3(0, ring, layer) * shape.step);
}

// In the middle of the slab: u in the core, and √r·u outside it.
std::vector<float> StepperPacker::backgroundOf(const Volume& shape,
                                               const SlabVolumes& background) const {
  const double half = (span_.end - span_.begin) / 2;
  std::vector<float> values;
  CellBox{{0, 0}, {shape.size.x, shape.size.y}}.forEach([&](Cell texel) {
    const Vec2 at = Vec2(shape.first) + Vec2(texel) * Vec2(shape.step);
    const bool inner = shape.map.kind == VolumeMap::Kind::Core;
    Event event = inner ? Event::at(at, span_.begin + half) : shape.map.eventAt({at, half});
    if (!inner) event.radius = std::clamp(event.radius, span_.matchingRadius, 1e30);
    const double weight = inner ? 1 : spreading(shape.map.space, event.radius);
    values.push_back(static_cast<float>(background.sample(event) * weight / amplitude_));
  });
  return values;
}

void StepperPacker::begin(const SlabSpan& span, const StepperState& state,
                          const SlabVolumes* background) {
  span_ = span;
  inner_.emplace(innerShape());
  outer_.emplace(outerShape());
  backgrounds_ = {};
  if (background != nullptr)
    backgrounds_ = {backgroundOf(inner_->shape(), *background),
                    backgroundOf(outer_->shape(), *background)};
  nextSample_ = state.level / layout_.stepsPerSample - layout_.matchingDelay - samplesPerLayer_;
  tabulated_ = 0;
  farPeak_ = 0;
  observe(state);
}

void StepperPacker::observe(const StepperState& state) {
  if (state.level % (samplesPerLayer_ * layout_.stepsPerSample) == 0) packCore(state.fields.u);
  if (state.level % layout_.stepsPerInterval() != 0) return;
  for (; nextSample_ < state.exterior.end() - CoreLayout::exteriorLag &&
         outer_->layerCount() < outer_->shape().size.z;
       nextSample_ += samplesPerLayer_) {
    std::rotate(tables_.begin(), tables_.begin() + 1, tables_.end());
    shareRows({0, rings_},
              [&](Rows rings) { tabulateExterior(state.exterior, nextSample_, rings); });
    if (++tabulated_ >= 3) packExterior();
  }
}

// The second difference in time is that in space, by the wave equation.
void StepperPacker::sharpenCore(const NodeField& u, Rows rows) {
  const auto weight =
      static_cast<float>((square(stride_) + square(samplesPerLayer_ * layout_.sampleStep())) / 12);
  const int nodes = layout_.frame.side;
  std::vector<float> sharpened(side_ * stride_ + blockWidth);
  for (int j = rows.begin; j < rows.end; ++j) {
    const int margin = rowMargins_[j];
    const int count = side_ - 2 * margin;
    const float* row =
        u.data() + (firstNode_ + j * stride_) * nodes + firstNode_ + margin * stride_;
    sharpenRow({{weight, weight, 0}, row, {row - nodes, row + nodes}, {row, row}}, count * stride_,
               sharpened.data());
    float* out = &innerLayer_[j * side_ + margin];
    if (stride_ == 1) std::copy_n(sharpened.data(), count, out);
    for (int i = 0; i < count && stride_ > 1; ++i) out[i] = sharpened[i * stride_];
  }
}

void StepperPacker::packCore(const NodeField& u) {
  shareRows({0, side_}, [&](Rows rows) { sharpenCore(u, rows); });
  for (const Copy& copy : copies_) innerLayer_[copy.texel] = u[copy.node];
  if (backgrounds_[0].empty()) return inner_->addLayer(innerLayer_);
  std::vector<float> sum(innerLayer_.size());
  std::ranges::transform(innerLayer_, backgrounds_[0], sum.begin(), std::plus());
  inner_->addLayer(sum);
}

// √r·u = √R·ψ. The table before the first layer is only for sharpening.
void StepperPacker::tabulateExterior(const ExteriorHistory& history, std::int64_t sample,
                                     Rows rings) {
  const int count = rings.end - rings.begin;
  const int angles = basis_->directionCount();
  float* modes = &modes_[rings.begin * basis_->modeCount()];
  std::fill_n(modes, count * basis_->modeCount(), 0);
  const double radius = layout_.extractionRadius * layout_.frame.cell;
  std::vector<ModeSum> sums;
  std::vector<float> mirrored(bases_.front().size());
  for (int ring = rings.begin; ring < rings.end; ++ring) {
    const Event event = eventOnRing(ring, tabulated_ - 1);
    const double y = radius / event.radius;
    evaluateBasis(std::min(y, 1.0), bases_[ring]);
    // The polynomials diverge within the ring, so ψ is continued there by reflection in its value.
    if (y > 1) evaluateBasis(2 - y, mirrored);
    for (std::size_t i = 0; i < mirrored.size() && y > 1; ++i)
      bases_[ring][i] = 2 * bases_[ring][i] - mirrored[i];
    const double weight =
        spreading(layout_.frame.units.space, radius) * outer_->shape().map.gainOfFarValue(event);
    sums.push_back(
        {bases_[ring].data(), static_cast<float>(weight), &modes_[ring * basis_->modeCount()]});
  }
  stepper_.exterior().addModes(history, sample, sums);
  basis_->valuesFromModes(modes, count, &circles_[rings.begin * angles]);
  for (int ring = rings.begin; ring < rings.end; ++ring)
    angles_.pad(&circles_[ring * angles], &tables_.back()[ring * angles_.width()]);
}

void StepperPacker::packExterior() {
  constexpr float twelfth = 1.0F / 12;
  const int width = angles_.width() - 2;
  for (int ring = 0; ring < rings_; ++ring) {
    const auto rowOf = [&](int table, int index) {
      return &tables_[table][std::clamp(index, 0, rings_ - 1) * (width + 2) + 1];
    };
    const float across = ring > 0 && ring < rings_ - 1 ? twelfth : 0;
    sharpenRow({{twelfth, across, twelfth},
                rowOf(1, ring),
                {rowOf(1, ring - 1), rowOf(1, ring + 1)},
                {rowOf(0, ring), rowOf(2, ring)}},
               width, &outerLayer_[ring * width]);
  }
  const std::span layer = std::span(outerLayer_).first(rings_ * width);
  const auto gainOf = [&](int ring) {
    return static_cast<float>(
        outer_->shape().map.gainOfFarValue(eventOnRing(ring, outer_->layerCount())));
  };
  for (int ring = 0; ring < rings_ && !backgrounds_[1].empty(); ++ring) {
    const float gain = gainOf(ring);
    for (int i = ring * width; i < (ring + 1) * width; ++i) layer[i] += gain * backgrounds_[1][i];
  }
  farPeak_ = std::max(farPeak_, peakOf(layer.last(width)) / gainOf(rings_ - 1));
  outer_->addLayer(layer);
}

SlabRecord StepperPacker::finish() {
  const double scenePeak = inner_->peak() * amplitude_;
  return {span_,
          {std::move(*inner_).finish(amplitude_), std::move(*outer_).finish(amplitude_),
           span_.matchingRadius},
          scenePeak,
          farPeak_ * amplitude_};
}

}  // namespace farwave
