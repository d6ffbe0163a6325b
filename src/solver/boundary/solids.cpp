#include "solver/boundary/solids.h"

#include <numbers>

#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr double chordTolerance = 0.003;  // in cells
constexpr double sealWidth = 0.01;

// The logarithmic capacity, which is all that a small soft obstacle shows of its shape. It is exact
// for a disc and a strip, and within 8% for the convex shapes between them.
double capacityOf(const Outline& outline, double span) {
  const double perimeter = perimeterOf({outline.front()});
  const double fullness =
      4 * std::numbers::pi * areaOf({outline.front()}) / (perimeter * perimeter);
  return std::min(span / 2, std::lerp(perimeter / 8, perimeter / (2 * std::numbers::pi), fullness));
}

}  // namespace

bool usesSoftProfile(const Obstacle& obstacle) {
  return obstacle.boundary == Boundary::Soft && obstacle.value.empty();
}

bool usesSprings(const Obstacle& obstacle) {
  return obstacle.boundary == Boundary::Impedance || !obstacle.value.empty();
}

Solids::Solids(const std::vector<Obstacle>& userObstacles, const Units& units, double cell,
               double coarseness)
    : obstacles(userObstacles), seal(sealWidth * cell) {
  const Similarity centred{.shift = -units.center};
  const Similarity scaled{.scale = 1 / units.radius};
  for (Obstacle& obstacle : obstacles) {
    obstacle.shape = transformed(transformed(std::move(obstacle.shape), centred), scaled);
    const Outline& rings =
        outlines.emplace_back(outlineOf(obstacle.shape, coarseness * chordTolerance * cell));
    const Bounds box = bounds(obstacle.shape);
    const double span = std::max(box.size().x, box.size().y);
    if (!usesSoftProfile(obstacle)) {
      hard.insert(hard.end(), rings.begin(), rings.end());
    } else if (span > 2 * speckRadius * cell) {
      soft.insert(soft.end(), rings.begin(), rings.end());
    } else if (std::holds_alternative<Circle>(obstacle.shape) || rings.empty()) {
      specks.push_back({box.center(), span / 2});
    } else {
      specks.push_back({box.center(), capacityOf(rings, glm::length(box.size()))});
    }
  }
  soft = grown(soft, seal);
  hard = grown(hard, seal);
}

}  // namespace farwave
