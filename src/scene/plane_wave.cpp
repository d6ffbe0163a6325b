#include "scene/plane_wave.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

// There the pulse is below 4·10⁻⁶, so it starts with no jump that matters.
constexpr double sigmasAheadOfPulse = 5;

// The least of heading·x over a shape.
double nearEdgeOf(const Shape& shape, Vec2 heading) {
  const auto least = [&](const Path& points) {
    return glm::dot(heading, std::ranges::min(
                                 points, {}, [&](Vec2 point) { return glm::dot(heading, point); }));
  };
  return std::visit(
      Overloaded{
          [&](const Circle& circle) { return glm::dot(heading, circle.center) - circle.radius; },
          [&](const Polygon& polygon) {
            return polygon.points.empty() ? INFINITY : least(polygon.points);
          },
          [&](const Wall& wall) {
            return wall.points.empty() ? INFINITY : least(wall.points) - wall.thickness / 2;
          }},
      shape);
}

// Of all that could scatter it; infinite if there is nothing.
double nearEdgeOf(const Scene& scene, Vec2 heading) {
  double edge = INFINITY;
  for (const Obstacle& obstacle : scene.obstacles)
    edge = std::min(edge, nearEdgeOf(obstacle.shape, heading));
  for (const Medium& medium : scene.media) edge = std::min(edge, nearEdgeOf(medium.shape, heading));
  return edge;
}

double leadOf(const PlaneWave& wave) {
  return wave.burst.frequency > 0 ? 0 : sigmasAheadOfPulse * wave.sigma;
}

}  // namespace

Vec2 headingOf(const PlaneWave& wave) {
  // Whole right angles are taken off first, so that a wave along an axis is exactly so.
  int quarters = 0;
  const double rest = glm::radians(std::remquo(wave.direction, 90.0, &quarters));
  Vec2 heading{std::cos(rest), std::sin(rest)};
  for (int i = 0; i < (quarters & 3); ++i) heading = {-heading.y, heading.x};
  return heading;
}

Vec2 startOf(const PlaneWave& wave, const Scene& scene) {
  if (wave.through) return *wave.through;
  const Vec2 heading = headingOf(wave);
  double edge = nearEdgeOf(scene, heading);
  Bounds box;
  for (const Obstacle& obstacle : scene.obstacles) box.include(bounds(obstacle.shape));
  for (const Medium& medium : scene.media) box.include(bounds(medium.shape));
  if (box.empty()) return {0, 0};
  edge -= leadOf(wave) + glm::length(box.size()) / 100;
  return box.center() + heading * (edge - glm::dot(heading, box.center()));
}

std::optional<std::string> findFrontFault(const PlaneWave& wave, const Scene& scene) {
  if (!wave.through) return std::nullopt;
  const Vec2 heading = headingOf(wave);
  const double edge = nearEdgeOf(scene, heading);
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
