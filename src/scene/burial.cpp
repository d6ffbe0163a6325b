#include "scene/burial.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <vector>

#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

struct Sample {
  Vec2 point;
  std::size_t source = 0;
  bool covered = false;
  bool oddCrossings = false;
};

// Of samples in order of y, those from one height to another.
std::span<Sample> band(std::span<Sample> samples, double low, double high) {
  const auto first = std::partition_point(samples.begin(), samples.end(),
                                          [low](const Sample& s) { return s.point.y < low; });
  return {first, std::partition_point(first, samples.end(),
                                      [high](const Sample& s) { return s.point.y <= high; })};
}

void coverCapsule(std::span<Sample> samples, Vec2 from, Vec2 to, double radius) {
  Bounds box;
  box.include(from, radius);
  box.include(to, radius);
  for (Sample& sample : band(samples, box.min.y, box.max.y)) {
    if (sample.covered || sample.point.x < box.min.x || sample.point.x > box.max.x) continue;
    sample.covered = distanceToSegment(sample.point, from, to) <= radius;
  }
}

void coverPolygon(std::span<Sample> samples, const Polygon& polygon) {
  forEachEdge(polygon, [samples](Vec2 from, Vec2 to) {
    for (Sample& sample : band(samples, std::min(from.y, to.y), std::max(from.y, to.y))) {
      sample.oddCrossings = sample.oddCrossings != crossesRay(sample.point, from, to);
    }
  });
  for (Sample& sample : samples) {
    sample.covered = sample.covered || sample.oddCrossings;
    sample.oddCrossings = false;
  }
}

// Marks the samples that are in the solid, in one pass over the edges.
void cover(std::vector<Sample>& samples, const std::vector<Obstacle>& obstacles) {
  std::sort(samples.begin(), samples.end(),
            [](const Sample& a, const Sample& b) { return a.point.y < b.point.y; });
  for (const Obstacle& obstacle : obstacles) {
    const Bounds box = bounds(obstacle.shape);
    const std::span<Sample> near = band(samples, box.min.y, box.max.y);
    if (near.empty()) continue;
    std::visit(Overloaded{
                   [near](const Circle& c) { coverCapsule(near, c.center, c.center, c.radius); },
                   [near](const Polygon& polygon) { coverPolygon(near, polygon); },
                   [near](const Wall& wall) {
                     forEachEdge(wall, [&](Vec2 from, Vec2 to) {
                       coverCapsule(near, from, to, wall.thickness / 2);
                     });
                   },
               },
               obstacle.shape);
  }
}

// A sunflower spiral that fills the footprint evenly, spread along its segment.
std::vector<Sample> samplesOf(const Footprint& reach) {
  constexpr int count = 256;
  constexpr double goldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
  std::vector<Sample> samples;
  for (int i = 0; i < count; ++i) {
    const double along = std::fmod(i * std::numbers::sqrt2, 1.0);
    const double radius = reach.radius * std::sqrt(i / (count - 1.0));
    const Vec2 direction{std::cos(i * goldenAngle), std::sin(i * goldenAngle)};
    samples.push_back({reach.from + along * (reach.to - reach.from) + radius * direction});
  }
  return samples;
}

}  // namespace

std::optional<std::size_t> findBuriedSource(const Scene& scene) {
  // Few sources have even their centre in the solid, so all the centres are tried first.
  std::vector<Sample> centres;
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    centres.push_back({footprint(scene.sources[i]).from, i});
  }
  cover(centres, scene.obstacles);
  std::erase_if(centres, [](const Sample& centre) { return !centre.covered; });
  std::sort(centres.begin(), centres.end(),
            [](const Sample& a, const Sample& b) { return a.source < b.source; });

  for (const Sample& centre : centres) {
    std::vector<Sample> samples = samplesOf(footprint(scene.sources[centre.source]));
    cover(samples, scene.obstacles);
    if (std::all_of(samples.begin(), samples.end(), [](const Sample& s) { return s.covered; })) {
      return centre.source;
    }
  }
  return std::nullopt;
}

}  // namespace farwave
