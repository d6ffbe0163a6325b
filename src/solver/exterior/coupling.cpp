#include "solver/exterior/coupling.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/exterior/galerkin.h"

namespace farwave {
namespace {

constexpr int images = 8;

// Image 2k is the octant turned by k right angles, and image 2k + 1 its mirror image so turned.
std::vector<int> foldingOf(int angleCount, int octantAngles) {
  std::vector<int> sources;
  for (int j = -lastTap; j < octantAngles - lastTap; ++j) {
    for (int image = 0; image < images; ++image) {
      const int angle =
          (image / 2 * angleCount / 4 + (image % 2 == 0 ? j : -1 - j) + angleCount) % angleCount;
      sources.insert(sources.end(), {angle, angle + angleCount});
    }
  }
  return sources;
}

}  // namespace

// A fifth more angles than the modes need keeps the aliases of the highest ones out. Fejér's rule
// needs twice as many.
Extraction::Extraction(const CoreLayout& layout)
    : harmonics_(layout.frame.units.space, layout.familyLength,
                 wholeBlocks(layout.familyLength *
                             (layout.frame.units.space == Space::Plane ? 6 : 10) / 5)),
      side_(layout.frame.side) {
  for (int i = 0; i < harmonics_.directionCount(); ++i) {
    const double angle = harmonics_.angleOf(i);
    places_.push_back(layout.extractionRadius * Vec2(std::cos(angle), std::sin(angle)));
    points_.push_back(tapsAt(layout.frame.middle() + places_.back(), side_));
  }
}

std::span<float> Extraction::sample(const NodeField& u) {
  values_.resize(values_.size() + points_.size());
  interpolateValues(points_, {u.data(), side_}, &values_[values_.size() - points_.size()]);
  return std::span(values_).last(points_.size());
}

std::span<const float> Extraction::modes() {
  const int rows = static_cast<int>(values_.size() / points_.size());
  modes_.resize(static_cast<std::size_t>(rows) * harmonics_.modeCount());
  harmonics_.modesFromValues(values_.data(), rows, modes_.data());
  return modes_;
}

// The table has six angles to a period of the highest mode.
CoreRefill::CoreRefill(const CoreLayout& layout, const Exterior& exterior)
    : layout_(layout),
      exterior_(exterior),
      harmonics_(layout.frame.units.space, layout.familyLength, 3 * layout.familyLength),
      firstRing_(layout.matchingDelay + firstTap),
      ringCount_(static_cast<int>((layout.outerRadius + 1 - layout.extractionRadius) /
                                  layout.sampleStep()) +
                 lastTap + 1 - firstRing_),
      octantAngles_(harmonics_.directionCount() / images + tapCount + 1),
      folding_(foldingOf(harmonics_.directionCount(), octantAngles_)) {
  for (int ring = firstRing_; ring < firstRing_ + ringCount_; ++ring) {
    const double y =
        layout.extractionRadius / (layout.extractionRadius + ring * layout.sampleStep());
    std::vector<float>& basis = bases_.emplace_back(exterior.basisSize());
    evaluateBasis(y, basis);
    for (float& value : basis) value *= static_cast<float>(spreading(layout.frame.units.space, y));
  }
  for (int y = 0; y < layout.frame.side / 2; ++y) {
    for (int x = y; x < layout.frame.side / 2; ++x) {
      const double radius = glm::length(Vec2(x, y) + 0.5);
      if (radius < layout.matchingRadius || radius > layout.outerRadius + 1) continue;
      nodes_.emplace_back(x, y);
      points_.push_back(
          tapsAt({std::atan2(y + 0.5, x + 0.5) / (2 * harmonics_.angleOf(0)) - 0.5 + lastTap,
                  (radius - layout.extractionRadius) / layout.sampleStep() - firstRing_},
                 octantAngles_));
    }
  }
  modes_.resize(static_cast<std::size_t>(2 * ringCount_) * harmonics_.modeCount());
  values_.resize(static_cast<std::size_t>(2 * ringCount_) * harmonics_.directionCount());
  octant_.resize(static_cast<std::size_t>(ringCount_) * octantAngles_ * blockWidth);
  results_.resize(points_.size() * blockWidth);
}

// A ring's u is from one slice, and its v from the six around a step before that.
void CoreRefill::tabulate(const ExteriorHistory& history, Rows rings) {
  const int count = harmonics_.modeCount();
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
    exterior_.addModes(history, history.end() - 1 - firstRing_ - age, sums);
  }
  const auto rest = static_cast<float>(1 - weights[ownTap]);
  for (int ring = rings.begin; ring < rings.end; ++ring) {
    std::transform(rowOf(ring, 0), rowOf(ring, 1), rowOf(ring, 1), rowOf(ring, 1),
                   [rest](float u, float v) { return rest * u + v; });
  }
  harmonics_.valuesFromModes(
      rowOf(rings.begin, 0), 2 * (rings.end - rings.begin),
      &values_[static_cast<std::size_t>(2 * rings.begin) * harmonics_.directionCount()]);
}

void CoreRefill::foldIntoOctant(Rows rings) {
  for (int ring = rings.begin; ring < rings.end; ++ring) {
    const float* values =
        &values_[static_cast<std::size_t>(2 * ring) * harmonics_.directionCount()];
    std::ranges::transform(folding_, &octant_[ring * folding_.size()],
                           [&](int source) { return values[source]; });
  }
}

// Blocks overhang the rim, and what they leave there would otherwise grow from coupling interval to
// coupling interval.
void CoreRefill::clearBeyondRim(int half, CoreFields& fields) const {
  const int side = layout_.frame.side;
  for (int row = half * side / 2; row < (half + 1) * side / 2; ++row) {
    const double across = square(layout_.outerRadius) - square(row - layout_.frame.middle());
    const int margin = side / 2 - floorToInt(std::sqrt(std::max(0.0, across)) + 0.5);
    for (NodeField* field : {&fields.u, &fields.v}) {
      std::fill_n(&(*field)[row * side], margin, 0);
      std::fill_n(&(*field)[(row + 1) * side - margin], margin, 0);
    }
  }
}

void CoreRefill::fill(const ExteriorHistory& history, CoreFields& fields) {
  shareRows({0, ringCount_}, [&](Rows rings) {
    tabulate(history, rings);
    foldIntoOctant(rings);
  });
  parallelRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    interpolateBlocks(std::span(points_).subspan(part.begin, part.end - part.begin),
                      {octant_.data(), octantAngles_},
                      &results_[static_cast<std::size_t>(part.begin) * blockWidth]);
  });
  // By halves, so that the rows stay in the caches of the threads that step them.
  parallelFor(2, [&](int half) {
    clearBeyondRim(half, fields);
    fillNodes(half, fields);
  });
}

void CoreRefill::fillNodes(int half, CoreFields& fields) const {
  const int side = layout_.frame.side;
  const float* result = results_.data();
  for (const glm::ivec2 node : nodes_) {
    const glm::ivec2 high = side / 2 + node;
    const glm::ivec2 low = side / 2 - 1 - node;
    const auto set = [&](int image, int x, int y) {
      fields.u[x + side * y] = result[2 * image];
      fields.v[x + side * y] = result[2 * image + 1];
    };
    if (half == 0) {
      set(1, high.x, low.y), set(4, low.x, low.y), set(6, high.y, low.x), set(7, low.y, low.x);
    } else {
      set(0, high.x, high.y), set(2, low.y, high.x), set(3, high.y, high.x), set(5, low.x, high.y);
    }
    result += blockWidth;
  }
}

}  // namespace farwave
