#include "solver/exterior/coupling.h"

#include <algorithm>
#include <cmath>

#include "math/lagrange.h"
#include "platform/parallel.h"
#include "solver/exterior/angular_grid.h"
#include "solver/exterior/galerkin.h"

namespace farwave {

// A fifth more angles than the modes need keeps the aliases of the highest ones out. Fejér's rule
// needs twice as many.
Extraction::Extraction(const CoreLayout& layout, Interpolant& interpolant)
    : basis_(angularBasis(
          layout, 4 * wholeBlocks(layout.familyLength *
                                  (layout.frame.units.space == Space::Plane ? 6 : 10) / 5))),
      side_(layout.frame.side) {
  for (int i = 0; i < basis_->directionCount(); ++i) {
    places_.push_back(layout.extractionRadius * Vec2(basis_->directionOf(i)));
    bearings_.push_back(bearingOf(layout.sectors, places_.back(), 0).value_or(Bearing{}));
    const Vec2 point = layout.frame.middle() + places_.back();
    points_.push_back(tapsAt(point, side_));
    if (layout.sectors.empty() || interpolant.isOpen(glm::floor(point))) continue;
    const auto [element, within] = interpolant.locate(point, 1).value();
    byWalls_.emplace_back(i, interpolant.weightsFor(element, std::array{WeightedPoint{within, 1}}));
  }
}

std::span<float> Extraction::sample(const NodeField& u) {
  values_.resize(values_.size() + points_.size());
  const std::span<float> values = std::span(values_).last(points_.size());
  // The later angles lie in the first rows, which are in the first thread's cache.
  parallelFor(2, [&](int half) {
    const Rows part = partOf({0, static_cast<int>(points_.size())}, 1 - half, 2);
    interpolateValues(std::span(points_).subspan(part.begin, part.end - part.begin),
                      {u.data(), side_}, &values[part.begin]);
  });
  for (const auto& [index, weights] : byWalls_) values[index] = static_cast<float>(weights.read(u));
  return values;
}

std::span<const float> Extraction::modes() {
  const int rows = static_cast<int>(values_.size() / points_.size());
  modes_.resize(static_cast<std::size_t>(rows) * basis_->modeCount());
  basis_->modesFromValues(values_.data(), rows, modes_.data());
  return modes_;
}

CoreRefill::CoreRefill(const CoreLayout& layout, const Exterior& exterior, std::unique_ptr<Rim> rim)
    : layout_(layout),
      exterior_(exterior),
      rings_(layout),
      basis_(angularBasis(layout, rings_.directionsPerTurn)),
      rim_(std::move(rim)),
      modes_(static_cast<std::size_t>(2 * rings_.count) * basis_->modeCount()),
      values_(static_cast<std::size_t>(2 * rings_.count) * basis_->directionCount()) {
  for (int ring = rings_.first; ring < rings_.first + rings_.count; ++ring) {
    const double y =
        layout.extractionRadius / (layout.extractionRadius + ring * layout.sampleStep());
    std::vector<float>& basis = bases_.emplace_back(exterior.basisSize());
    evaluateBasis(y, basis);
    for (float& value : basis) value *= static_cast<float>(spreading(layout.frame.units.space, y));
  }
}

// A ring's u is from one slice, and its v from the six around a step before that.
void CoreRefill::tabulate(const ExteriorHistory& history, Rows rings) {
  const int count = basis_->modeCount();
  const auto rowOf = [&](int ring, int field) {
    return &modes_[static_cast<std::size_t>(2 * ring + field) * count];
  };
  std::fill_n(rowOf(rings.begin, 0), 2 * (rings.end - rings.begin) * count, 0);
  const std::array<double, tapCount> weights = lagrangeWeights(1 - 1.0 / layout_.stepsPerSample);
  constexpr int ownTap = 1 - firstTap;
  std::vector<ModeSum> sums;
  for (int age = rings.end - 1 + ownTap; age > rings.begin + ownTap - tapCount; --age) {
    sums.clear();
    for (int tap = 0; tap < tapCount; ++tap) {
      const int ring = age + tap - ownTap;
      const auto weight = static_cast<float>(tap == ownTap ? 1 : -weights[tap]);
      if (ring >= rings.begin && ring < rings.end && weight != 0)
        sums.push_back({bases_[ring].data(), weight, rowOf(ring, tap == ownTap ? 0 : 1)});
    }
    exterior_.addModes(history, history.end() - 1 - rings_.first - age, sums);
  }
  const auto rest = static_cast<float>(1 - weights[ownTap]);
  for (int ring = rings.begin; ring < rings.end; ++ring) {
    std::transform(rowOf(ring, 0), rowOf(ring, 1), rowOf(ring, 1), rowOf(ring, 1),
                   [rest](float u, float v) { return rest * u + v; });
  }
  basis_->valuesFromModes(
      rowOf(rings.begin, 0), 2 * (rings.end - rings.begin),
      &values_[static_cast<std::size_t>(2 * rings.begin) * basis_->directionCount()]);
}

void CoreRefill::fill(const ExteriorHistory& history, CoreFields& fields) {
  shareRows({0, rings_.count}, [&](Rows rings) {
    tabulate(history, rings);
    for (int ring = rings.begin; ring < rings.end; ++ring)
      rim_->setRing(ring, &values_[static_cast<std::size_t>(2 * ring) * basis_->directionCount()]);
  });
  rim_->fill(fields);
}

}  // namespace farwave
