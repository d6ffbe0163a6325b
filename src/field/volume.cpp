#include "field/volume.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <limits>
#include <numbers>

namespace farwave {
namespace {

// Of the logarithm in a graded chart. shaders/volume_map.frag has the same.
constexpr double grade = 1.0 / 8;

// Solves w + grade·ln w = y by Newton's method in ln w, from above, where it is monotonic.
double ungraded(double y) {
  double logarithm = 0;
  for (double step = 1; step > 1e-13; logarithm -= step)
    step = (std::exp(logarithm) + grade * logarithm - y) / (std::exp(logarithm) + grade);
  return std::exp(logarithm);
}

double coordinateOf(std::span<const AngularRun> runs, Vec2 direction) {
  if (runs.empty()) return AngularRun{}.sector.angleOf(direction);
  double coordinate = NAN;
  double slack = surfaceSlack;
  for (const AngularRun& run : runs) {
    const double angle = run.sector.angleOf(direction);
    if (const double outside = std::max(-angle, angle - run.sector.span); outside <= slack) {
      slack = outside;
      coordinate = run.coordinateOf(angle);
    }
  }
  return coordinate;
}

// A margin stands for the edge of its sector.
Vec2 directionAt(std::span<const AngularRun> runs, double coordinate) {
  if (runs.empty()) return AngularRun{}.sector.directionAt(coordinate);
  const AngularRun run = std::ranges::min(runs, {}, [&](const AngularRun& own) {
    return std::max(own.start - coordinate, coordinate - own.coordinateOf(own.sector.span));
  });
  constexpr double hair = 1e-9;
  return run.sector.directionAt(
      std::clamp((coordinate - run.start) / run.scale, hair, run.sector.span - hair));
}

}  // namespace

glm::dvec3 VolumeMap::coordinatesOf(const Event& event) const {
  if (kind == Kind::Cartesian) {
    const ChartEvent point = chart().chartFromEvent(event);
    return {point.xi, point.tau};
  }
  const double since = (kind == Kind::Core ? event.time() : event.retardedTime) - origin;
  const double time = since / (1 + bend * since);
  if (kind == Kind::Core) return {event.position(), time};
  const double nearness = (since + age) / (2 * event.radius);
  return {coordinateOf(runs, event.direction),
          kind == Kind::Polar ? -nearness : 1 / (1 + nearness) - grade * std::log1p(nearness),
          time};
}

double VolumeMap::amplitudeAt(const Event& event) const {
  return kind == Kind::Core ? 1 : chart().amplitudeAt(event);
}

Event VolumeMap::eventAt(glm::dvec3 coordinates) const {
  const double since = coordinates.z / (1 - bend * coordinates.z);
  const double nearness = kind == Kind::Polar ? -coordinates.y : 1 / ungraded(coordinates.y) - 1;
  return {directionAt(runs, coordinates.x),
          nearness > 1e-12 ? (since + age) / (2 * nearness) : INFINITY, origin + since};
}

double VolumeMap::gainOfFarValue(const Event& event) const {
  const double behind = event.retardedTime - origin + age;
  return spreading(space, behind * (2 + behind / event.radius));
}

std::span<const std::int16_t> Volume::texelRun(std::size_t start, std::size_t count,
                                               std::vector<std::int16_t>& scratch) const {
  if (compact.empty()) return std::span(texels).subspan(start, count);
  scratch.resize(count);
  for (std::size_t i = 0; i < count; ++i) scratch[i] = compact[start + i];
  return scratch;
}

double Volume::valueAt(glm::dvec3 coordinates) const {
  if (empty() || std::isnan(coordinates.x)) return 0;
  const glm::dvec3 place =
      glm::clamp((coordinates - first) / step, glm::dvec3(0), glm::dvec3(size - 1));
  const glm::ivec3 low = glm::min(glm::ivec3(place), size - 2);
  const glm::dvec3 fraction = place - glm::dvec3(low);
  const auto alongX = [&](std::size_t j, std::size_t k) {
    const std::size_t at = (k * size.y + j) * size.x + low.x;
    return glm::mix<double>(texelAt(at), texelAt(at + 1), fraction.x);
  };
  const auto alongY = [&](std::size_t k) {
    return glm::mix(alongX(low.y, k), alongX(low.y + 1, k), fraction.y);
  };
  return scale * glm::mix(alongY(low.z), alongY(low.z + 1), fraction.z) /
         std::numeric_limits<std::int16_t>::max();
}

double Volume::sample(const Event& event) const {
  return empty() ? 0 : valueAt(map.coordinatesOf(event)) * map.amplitudeAt(event);
}

}  // namespace farwave
