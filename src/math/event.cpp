#include "math/event.h"

#include <algorithm>
#include <cmath>

namespace farwave {

Event Event::at(Vec2 x, double t) { return Units{}.eventFromUser(x, t); }

Event Units::eventFromUser(Vec2 x, double t) const {
  // Halves keep the largest finite coordinates from overflowing.
  const Vec2 halfOffset = x / 2.0 - center / 2.0;
  const double squared = halfOffset.x * halfOffset.x + halfOffset.y * halfOffset.y;
  const double halfDistance =
      std::isnormal(squared) ? std::sqrt(squared) : std::hypot(halfOffset.x, halfOffset.y);
  return {halfDistance > 0 ? halfOffset / halfDistance : Vec2{1, 0}, halfDistance / radius * 2,
          (waveSpeed * (t / 2) - halfDistance) / radius * 2};
}

Event Event::inSpace(Vec3 x, double t) {
  return Units{.space = Space::Full}.eventFromUser(Vec2(x), x.z, t);
}

Event Units::eventFromUser(Vec2 x, double z, double t) const {
  if (space != Space::Full) return eventFromUser(x, t);
  const Vec3 halfOffset = Vec3(x, z) / 2.0 - Vec3(center, centerZ) / 2.0;
  const double halfDistance = std::hypot(std::hypot(halfOffset.x, halfOffset.y), halfOffset.z);
  return Event::towards(halfDistance > 0 ? axes * (halfOffset / halfDistance) : Vec3(1, 0, 0),
                        halfDistance / radius * 2,
                        (waveSpeed * (t / 2) - halfDistance) / radius * 2);
}

Event Units::eventAtInfinity(Direction direction, double retardedTime) const {
  const auto [angle, elevation] = direction;
  const Vec3 unit{std::cos(elevation) * Vec2(std::cos(angle), std::sin(angle)),
                  std::sin(elevation)};
  return Event::towards(axes * unit, INFINITY, retardedTime);
}

Direction Units::directionFromScene(Vec3 unit) const {
  const Vec3 own = unit * axes;
  return {std::atan2(own.y, own.x), std::atan2(own.z, std::hypot(own.x, own.y))};
}

std::vector<Vec3> inPlane(std::span<const Vec2> places) {
  std::vector<Vec3> all(places.size());
  std::ranges::transform(places, all.begin(), [](Vec2 place) { return Vec3(place, 0); });
  return all;
}

std::vector<Direction> inPlane(std::span<const double> angles) {
  std::vector<Direction> all(angles.size());
  std::ranges::transform(angles, all.begin(), [](double angle) { return Direction{angle}; });
  return all;
}

}  // namespace farwave
