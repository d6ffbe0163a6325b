#include "field/volume.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <limits>
#include <numbers>

namespace farwave {

glm::dvec3 VolumeMap::coordinatesOf(const Event& event) const {
  if (kind == Kind::Cartesian) {
    const ChartEvent point = Chart{origin}.chartFromEvent(event);
    return {point.xi, point.tau};
  }
  const double since =
      event.retardedTime + (kind == Kind::Core ? event.radius : seamRadius) - origin;
  const double time = since / (1 + bend * since);
  if (kind == Kind::Core) return {event.position(), time};
  const double outward = std::max(0.0, 1 - length / (event.radius - seamRadius + length));
  return {std::atan2(-event.direction.y, -event.direction.x) + std::numbers::pi,
          graded ? std::sqrt(std::sqrt(outward)) : outward, time};
}

double VolumeMap::amplitudeAt(const Event& event) const {
  if (kind == Kind::Cartesian) return Chart{origin}.amplitudeAt(event);
  return kind == Kind::Core ? 1 : 1 / spreading(space, event.radius - seamRadius + length);
}

double VolumeMap::radiusAt(double coordinate) const {
  const double outward = graded ? std::pow(coordinate, 4) : coordinate;
  return outward < 1 - 1e-12 ? seamRadius + length * outward / (1 - outward)
                             : std::numeric_limits<double>::infinity();
}

double VolumeMap::clockAt(double coordinate) const {
  return origin + coordinate / (1 - bend * coordinate);
}

double Volume::valueAt(glm::dvec3 coordinates) const {
  if (empty()) return 0;
  const glm::dvec3 place =
      glm::clamp((coordinates - first) / step, glm::dvec3(0), glm::dvec3(size - 1));
  const glm::ivec3 low = glm::min(glm::ivec3(place), size - 2);
  const glm::dvec3 fraction = place - glm::dvec3(low);
  const auto alongX = [&](std::size_t j, std::size_t k) {
    const std::int16_t* texel = &texels[(k * size.y + j) * size.x + low.x];
    return texel[0] + (texel[1] - texel[0]) * fraction.x;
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
