#include "scene/burial.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <numeric>
#include <span>
#include <vector>

#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

// They find any opening wider than about a tenth of the source.
constexpr int samplesASource = 256;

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
    const Bounds box = extentOf(obstacle.shape);
    const std::span<Sample> near = band(samples, box.min.y, box.max.y);
    if (near.empty()) continue;
    std::visit(Overloaded{
                   [near](const Circle& c) { coverCapsule(near, c.center, c.center, c.radius); },
                   [near](const Polygon& polygon) { coverPolygon(near, polygon); },
                   [near](const HalfPlane& solid) {
                     for (Sample& sample : near) sample.covered |= contains(solid, sample.point);
                   },
                   [near](const Wall& wall) {
                     forEachEdge(wall, [&](Vec2 from, Vec2 to) {
                       coverCapsule(near, from, to, wall.thickness / 2);
                     });
                   },
               },
               obstacle.shape);
  }
}

// From the rim inwards, a sunflower spiral that fills the footprint evenly, spread along its
// segment.
Vec2 spiralPoint(const Footprint& reach, int index) {
  constexpr double goldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
  const double along = std::fmod(index * std::numbers::sqrt2, 1.0);
  const double radius = reach.radius * std::sqrt(1 - index / (samplesASource - 1.0));
  const Vec2 direction{std::cos(index * goldenAngle), std::sin(index * goldenAngle)};
  return reach.from + along * (reach.to - reach.from) + radius * direction;
}

// A point may lie on a surface, where it has no part in the open.
bool touchesWater(const Tone& tone, const Scene& scene) {
  const double rounding = tone.isPoint() ? 1e-6 * glm::length(bounds(scene).size()) : 0;
  return tone.isPoint() && std::ranges::none_of(scene.obstacles, [&](const Obstacle& obstacle) {
           return signedDistance(obstacle.shape, tone.center) < -rounding;
         });
}

}  // namespace

// One sample in the open clears a source, and most need no more. So each pass over the obstacles
// takes one sample of every suspect, and from the second on, all those of the first suspect.
std::optional<std::size_t> findBuriedSource(const Scene& scene) {
  std::vector<std::size_t> suspects(scene.sources.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  // These come from elsewhere, or may go there.
  std::erase_if(suspects, [&](std::size_t i) {
    const auto* tone = std::get_if<Tone>(&scene.sources[i]);
    return std::holds_alternative<PlaneWave>(scene.sources[i]) ||
           (tone != nullptr && (tone->path.size() > 1 || touchesWater(*tone, scene)));
  });
  for (int pass = 0; !suspects.empty(); ++pass) {
    const std::size_t first = suspects.front();
    if (pass == samplesASource) return first;
    std::vector<Sample> samples;
    for (const std::size_t source : suspects) {
      const int end = pass > 0 && source == first ? samplesASource : pass + 1;
      for (int index = pass; index < end; ++index) {
        samples.push_back({spiralPoint(footprint(scene.sources[source]), index), source});
      }
    }
    cover(samples, scene.obstacles);
    for (const Sample& sample : samples) {
      if (!sample.covered) std::erase(suspects, sample.source);
    }
    if (pass > 0 && !suspects.empty() && suspects.front() == first) return first;
  }
  return std::nullopt;
}

}  // namespace farwave
