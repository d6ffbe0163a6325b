#include "scene/geometry.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "scene/infinite.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

// There a Gaussian has fallen to 1%.
constexpr double sigmasInFootprint = 3;

double distanceTo(const Circle& circle, Vec2 point) {
  return glm::distance(point, circle.center) - circle.radius;
}

double distanceTo(const Wall& wall, Vec2 point) {
  double nearest = std::numeric_limits<double>::infinity();
  forEachEdge(wall, [&](Vec2 from, Vec2 to) {
    nearest = std::min(nearest, distanceToSegment(point, from, to));
  });
  for (const InfiniteEdge& ray : infiniteEdgesOf(wall)) {
    if (glm::dot(point - ray.from, ray.along) > 0)
      nearest = std::min(nearest, std::abs(glm::dot(point - ray.from, leftOf(ray.along))));
  }
  return nearest - wall.thickness / 2;
}

double distanceTo(const HalfPlane& solid, Vec2 point) {
  return glm::dot(point - solid.through, unitVector(solid.direction));
}

double distanceTo(const Polygon& polygon, Vec2 point) {
  double nearest = std::numeric_limits<double>::infinity();
  bool inside = false;
  forEachEdge(polygon, [&](Vec2 from, Vec2 to) {
    nearest = std::min(nearest, distanceToSegment(point, from, to));
    inside = inside != crossesRay(point, from, to);
  });
  return inside ? -nearest : nearest;
}

void transform(Path& path, const Similarity& map) {
  for (Vec2& point : path) point = map(point);
}

}  // namespace

void Bounds::include(Vec2 point, double margin) {
  min = glm::min(min, point - margin);
  max = glm::max(max, point + margin);
}

void Bounds::include(const Bounds& other) {
  min = glm::min(min, other.min);
  max = glm::max(max, other.max);
}

Vec3 asTyped(Vec3 place, double sceneRadius) {
  const double digits = std::pow(10, 7 - std::floor(std::log10(sceneRadius)));
  return glm::round(place * digits) / digits;
}

Vec2 unitVector(double degrees) {
  int quarters = 0;
  const double rest = glm::radians(std::remquo(degrees, 90.0, &quarters));
  Vec2 direction{std::cos(rest), std::sin(rest)};
  for (int i = 0; i < (quarters & 3); ++i) direction = leftOf(direction);
  return direction;
}

double Gauge::length() const { return glm::distance(from, to); }

Footprint footprint(const Source& source) {
  return std::visit(
      Overloaded{
          [](const LineSource& line) {
            return Footprint{line.from, line.to, sigmasInFootprint * line.sigma};
          },
          [](const FieldSource& field) {
            return Footprint{field.center, field.center, field.radius};
          },
          [](const Tone& tone) {
            const Vec2 start = tone.path.empty() ? tone.center : tone.path.front().at;
            return Footprint{start, start, sigmasInFootprint * tone.sigma};
          },
          [](const PlaneWave& wave) {
            return Footprint{wave.through.value_or(Vec2(0)), wave.through.value_or(Vec2(0))};
          },
          [](const Beam& beam) {
            const Vec2 across = 2 * beam.width * leftOf(unitVector(beam.direction));
            return Footprint{beam.center - across, beam.center + across, beam.width / 10};
          },
          [](const Pulse& spot) {
            return Footprint{spot.center, spot.center, sigmasInFootprint * spot.sigma};
          },
      },
      source);
}

std::vector<Footprint> footprints(const Source& source) {
  if (std::holds_alternative<PlaneWave>(source)) return {};
  const Footprint start = footprint(source);
  const auto* tone = std::get_if<Tone>(&source);
  if (tone == nullptr || tone->path.size() < 2) return {start};
  std::vector<Footprint> legs;
  for (std::size_t i = 1; i < tone->path.size(); ++i)
    legs.push_back({tone->path[i - 1].at, tone->path[i].at, start.radius});
  return legs;
}

Vec2 centerAt(const Tone& tone, double time) {
  if (tone.path.empty()) return tone.center;
  const auto next = std::ranges::upper_bound(tone.path, time, {}, &Waypoint::time);
  if (next == tone.path.begin()) return next->at;
  const Waypoint& last = *std::prev(next);
  if (next == tone.path.end()) return last.at;
  return last.at + (next->at - last.at) * ((time - last.time) / (next->time - last.time));
}

Burst* burstOf(Source& source) {
  Burst* burst = std::visit(Overloaded{[](Pulse&) -> Burst* { return nullptr; },
                                       [](FieldSource&) -> Burst* { return nullptr; },
                                       [](auto& kind) { return &kind.burst; }},
                            source);
  return burst != nullptr && burst->frequency > 0 ? burst : nullptr;
}

const Burst* burstOf(const Source& source) { return burstOf(const_cast<Source&>(source)); }

std::vector<Burst*> burstsOf(Scene& scene) {
  std::vector<Burst*> bursts;
  for (Source& source : scene.sources) {
    if (Burst* burst = burstOf(source)) bursts.push_back(burst);
  }
  for (Obstacle& obstacle : scene.obstacles) {
    if (obstacle.isDriven()) bursts.push_back(&obstacle.burst);
  }
  return bursts;
}

std::vector<const Burst*> burstsOf(const Scene& scene) {
  const std::vector<Burst*> bursts = burstsOf(const_cast<Scene&>(scene));
  return {bursts.begin(), bursts.end()};
}

bool hasEndlessTone(const Scene& scene) {
  return std::ranges::any_of(burstsOf(scene), &Burst::isEndless);
}

std::vector<Vec3> probesOf(const Scene& scene) {
  std::vector<Vec3> places;
  places.reserve(scene.probes.size());
  for (std::size_t i = 0; i < scene.probes.size(); ++i)
    places.emplace_back(scene.probes[i], i < scene.probeHeights.size() ? scene.probeHeights[i] : 0);
  return places;
}

Skeleton skeletonOf(const Shape& shape) {
  return std::visit(Overloaded{[](const Circle& circle) {
                                 return Skeleton{{&circle.center, 1}, circle.radius};
                               },
                               [](const Polygon& polygon) { return Skeleton{polygon.points}; },
                               [](const Wall& wall) {
                                 return Skeleton{wall.points, wall.thickness / 2};
                               },
                               [](const HalfPlane& solid) {
                                 return Skeleton{{&solid.through, 1}};
                               }},
                    shape);
}

Bounds bounds(const Shape& shape) {
  Bounds box;
  const Skeleton skeleton = skeletonOf(shape);
  for (const Vec2 point : skeleton.points) box.include(point, skeleton.margin);
  return box;
}

Bounds bounds(const Source& source) {
  Bounds box;
  box.include(footprint(source).from);
  for (const Footprint& reach : footprints(source)) {
    box.include(reach.from, reach.radius);
    box.include(reach.to, reach.radius);
  }
  return box;
}

Bounds bounds(const Scene& scene) {
  Bounds box;
  for (const Source& source : scene.sources) {
    if (!std::holds_alternative<PlaneWave>(source)) box.include(bounds(source));
  }
  for (const Obstacle& obstacle : scene.obstacles) box.include(bounds(obstacle.shape));
  for (const Medium& medium : scene.media) box.include(bounds(medium.shape));
  return box;
}

std::size_t vertexCount(const Shape& shape) {
  return std::visit(Overloaded{
                        [](const Circle&) { return std::size_t{0}; },
                        [](const Polygon& polygon) {
                          std::size_t count = polygon.points.size();
                          for (const Path& hole : polygon.holes) count += hole.size();
                          return count;
                        },
                        [](const Wall& wall) { return wall.points.size(); },
                        [](const HalfPlane&) { return std::size_t{0}; },
                    },
                    shape);
}

bool isSheet(const Shape& shape) {
  const auto* wall = std::get_if<Wall>(&shape);
  return wall != nullptr && wall->thickness == 0;
}

double distanceToSegment(Vec2 point, Vec2 from, Vec2 to) {
  const Vec2 along = to - from;
  const double squaredLength = glm::dot(along, along);
  const double fraction =
      squaredLength > 0 ? std::clamp(glm::dot(point - from, along) / squaredLength, 0.0, 1.0) : 0;
  return glm::length(point - from - fraction * along);
}

double signedArea(const Path& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

Path withoutRepeats(Path ring) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  return ring;
}

// Douglas and Peucker's method.
Path simplifiedPath(const Path& path, double tolerance) {
  if (path.size() < 3) return path;
  Path kept{path.front()};
  std::size_t first = 0;
  for (std::vector<std::size_t> ends{path.size() - 1}; !ends.empty();) {
    std::size_t farthest = first;
    double distance = tolerance;
    for (std::size_t i = first + 1; i < ends.back(); ++i) {
      const double away = distanceToSegment(path[i], path[first], path[ends.back()]);
      if (away <= distance) continue;
      distance = away;
      farthest = i;
    }
    if (farthest != first) {
      ends.push_back(farthest);
    } else {
      first = ends.back();
      ends.pop_back();
      kept.push_back(path[first]);
    }
  }
  return kept;
}

double signedDistance(const Shape& shape, Vec2 point) {
  return std::visit([point](const auto& solid) { return distanceTo(solid, point); }, shape);
}

double signedDistance(const Source& source, Vec2 point) {
  double distance = glm::distance(point, footprint(source).from);
  for (const Footprint& reach : footprints(source)) {
    distance = std::min(distance, distanceToSegment(point, reach.from, reach.to) - reach.radius);
  }
  return distance;
}

bool contains(const Shape& shape, Vec2 point) { return signedDistance(shape, point) < 0; }

Vec2 Similarity::operator()(Vec2 point) const {
  // A plain shift leaves the other coordinate exactly as it was.
  if (scale == 1 && angle == 0) return point + shift;
  const Vec2 arm = scale * (point - pivot);
  return pivot + std::cos(angle) * arm + std::sin(angle) * Vec2{-arm.y, arm.x} + shift;
}

Shape transformed(Shape shape, const Similarity& map) {
  std::visit(Overloaded{
                 [&](Circle& circle) {
                   circle.center = map(circle.center);
                   circle.radius *= map.scale;
                 },
                 [&](Polygon& polygon) {
                   transform(polygon.points, map);
                   for (Path& hole : polygon.holes) transform(hole, map);
                 },
                 [&](Wall& wall) {
                   transform(wall.points, map);
                   wall.thickness *= map.scale;
                 },
                 [&](HalfPlane& solid) {
                   solid.through = map(solid.through);
                   solid.direction += glm::degrees(map.angle);
                 },
             },
             shape);
  return shape;
}

Source transformed(Source source, const Similarity& map) {
  std::visit(Overloaded{
                 [&](LineSource& line) {
                   line.from = map(line.from);
                   line.to = map(line.to);
                   line.sigma *= map.scale;
                 },
                 [&](FieldSource& field) {
                   field.center = map(field.center);
                   field.radius *= map.scale;
                 },
                 [&](Tone& tone) {
                   tone.center = map(tone.center);
                   tone.sigma *= map.scale;
                   for (Waypoint& waypoint : tone.path) waypoint.at = map(waypoint.at);
                 },
                 [&](PlaneWave& wave) {
                   if (wave.through) wave.through = map(*wave.through);
                   wave.direction += glm::degrees(map.angle);
                   wave.sigma *= map.scale;
                 },
                 [&](Beam& beam) {
                   beam.center = map(beam.center);
                   beam.direction += glm::degrees(map.angle);
                   beam.width *= map.scale;
                 },
                 [&](Pulse& spot) {
                   spot.center = map(spot.center);
                   spot.sigma *= map.scale;
                 },
             },
             source);
  return source;
}

}  // namespace farwave
