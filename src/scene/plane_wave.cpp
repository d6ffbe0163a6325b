#include "scene/plane_wave.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "scene/geometry.h"
#include "scene/sectors.h"

namespace farwave {
namespace {

// There the pulse is below 4·10⁻⁶, so it starts with no jump that matters.
constexpr double sigmasAheadOfPulse = 5;

// The finite things that could scatter it.
std::vector<Shape> scatterersOf(const Scene& scene) {
  std::vector<Shape> shapes;
  for (const Obstacle& obstacle : scene.obstacles) {
    if (std::optional<Shape> part = finitePartOf(obstacle.shape))
      shapes.push_back(std::move(*part));
  }
  for (const Medium& medium : scene.media) shapes.push_back(medium.shape);
  return shapes;
}

// The least of heading·x over them; infinite if there are none.
double nearEdgeOf(const std::vector<Shape>& shapes, Vec2 heading) {
  double edge = INFINITY;
  for (const Shape& shape : shapes) {
    const Skeleton skeleton = skeletonOf(shape);
    for (const Vec2 point : skeleton.points)
      edge = std::min(edge, glm::dot(heading, point) - skeleton.margin);
  }
  return edge;
}

}  // namespace

double leadOf(const PlaneWave& wave) {
  return wave.burst.frequency > 0 ? 0 : sigmasAheadOfPulse * wave.sigma;
}

Vec2 headingOf(const PlaneWave& wave) { return unitVector(wave.direction); }

Vec2 startOf(const PlaneWave& wave, const Scene& scene) {
  if (wave.through) return *wave.through;
  const Vec2 heading = headingOf(wave);
  const std::vector<Shape> shapes = scatterersOf(scene);
  double edge = nearEdgeOf(shapes, heading);
  Bounds box;
  for (const Shape& shape : shapes) box.include(bounds(shape));
  if (box.empty()) return {0, 0};
  edge -= leadOf(wave) + scene.waveSpeed * std::max(0.0, -wave.burst.start()) +
          glm::length(box.size()) / 100;
  return box.center() + heading * (edge - glm::dot(heading, box.center()));
}

bool grazes(Vec2 heading, const Sector& sector) {
  const Vec2 wall = sector.directionAt(0);
  return std::abs(glm::dot(heading, leftOf(wall))) < grazingAngle &&
         (!sector.surroundsRay() || glm::dot(heading, wall) < 0);
}

std::optional<std::string> findInfiniteWallFault(const PlaneWave& wave, const Scene& scene) {
  const Sectors sectors = sectorsOf(scene);
  if (sectors.empty()) return std::nullopt;
  const Sector& sector = sectors.front();
  if (hubOf(scene).value().along == Vec2(0) || sector.first != sector.last)
    return "a plane wave can meet one infinite line of one boundary, or one ray; end the other "
           "infinite walls, or use a beam";
  if (wave.burst.signal && sector.surroundsRay())
    return "a plane wave with a signal cannot meet the end of an infinite wall; use a point";
  const Vec2 heading = headingOf(wave);
  if (grazes(heading, sector)) {
    if (sector.first == Boundary::Hard) return std::nullopt;
    return "it runs along a soft infinite wall, where its reflection cancels it; turn it towards "
           "the wall";
  }
  if (bearingOf(sectors, -heading, 0)) return std::nullopt;
  return "it would come out of the solid half-plane; turn it towards the wall";
}

std::optional<std::string> findFrontFault(const PlaneWave& wave, const Scene& scene) {
  if (!wave.through) return std::nullopt;
  const Vec2 heading = headingOf(wave);
  const double edge = nearEdgeOf(scatterersOf(scene), heading);
  const double start = glm::dot(heading, *wave.through);
  const double excess = start + leadOf(wave) - scene.waveSpeed * wave.burst.delay - edge;
  if (excess <= 1e-12 * (std::abs(start) + leadOf(wave))) return std::nullopt;
  // With as few digits as still do.
  std::string better;
  const double spare = excess / 20 + leadOf(wave) / 20;
  for (int digits = 3; digits <= 17; ++digits) {
    const Vec2 point = *wave.through - heading * (excess + spare);
    better = fmt::format("[{:.{}g}, {:.{}g}]", point.x, digits, point.y, digits);
    if (glm::length(point) * std::pow(10, 1 - digits) < spare) break;
  }
  return fmt::format("the front has already reached an obstacle or a medium at t = 0; {} would do",
                     better);
}

}  // namespace farwave
