#pragma once

#include <array>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <span>
#include <vector>

#include "math/space.h"

namespace farwave {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;

// In radians: about z from +x, and up from the x–y plane.
struct Direction {
  double angle = 0;
  double elevation = 0;
};

// A physical event in scene units: the scene fills the unit disc and the wave speed is 1.
// It keeps t − r instead of t, so that a wavefront stays sharp at any radius, infinity included.
struct Event {
  Vec2 direction{1, 0};
  double radius = 0;
  double retardedTime = 0;
  double height = 0;  // the z of the direction, in full three dimensions

  static Event at(Vec2 x, double t);
  static Event inSpace(Vec3 x, double t);
  static Event towards(Vec3 unit, double radius, double retardedTime) {
    return {Vec2(unit), radius, retardedTime, unit.z};
  }
  [[nodiscard]] Vec2 position() const { return direction * radius; }
  [[nodiscard]] Vec3 unit() const { return {direction, height}; }
  [[nodiscard]] Vec3 place() const { return unit() * radius; }
  // Equal for events at one place, and in order of their radii.
  [[nodiscard]] std::array<double, 4> placeKey() const {
    return {radius, direction.x, direction.y, height};
  }
  [[nodiscard]] double time() const { return retardedTime + radius; }
};

// A point of a chart's cone |ξ| ≤ −τ.
struct ChartEvent {
  Vec2 xi{0, 0};
  double tau = 0;

  // 1/(s² − r²): zero on the side of the cone, which is infinity.
  [[nodiscard]] double q() const { return tau * tau - glm::dot(xi, xi); }
};

// Converts between the user's units and scene units. The value u is the same in both.
struct Units {
  Vec2 center{0, 0};
  double radius = 1;
  double waveSpeed = 1;
  Space space = Space::Plane;
  // In full three dimensions. The axes turn a ground's normal into z.
  double centerZ = 0;
  glm::dmat3 axes{1};

  [[nodiscard]] Vec2 sceneFromUser(Vec2 x) const { return (x - center) / radius; }
  [[nodiscard]] Vec2 userFromScene(Vec2 x) const { return center + x * radius; }
  // The user's time for one unit of scene time.
  [[nodiscard]] double duration() const { return radius / waveSpeed; }
  [[nodiscard]] Event eventFromUser(Vec2 x, double t) const;
  // The z counts only in full three dimensions.
  [[nodiscard]] Event eventFromUser(Vec2 x, double z, double t) const;
  // The retarded time is in scene units.
  [[nodiscard]] Event eventAtInfinity(Direction direction, double retardedTime) const;
  [[nodiscard]] Direction directionFromScene(Vec3 unit) const;
  [[nodiscard]] Vec3 placeFromUser(Vec3 x) const {
    return axes * (x - Vec3(center, centerZ)) / radius;
  }
  [[nodiscard]] Vec3 userFromPlace(Vec3 x) const {
    return Vec3(center, centerZ) + x * axes * radius;
  }
};

// The same places, or the same angles, in the plane z = 0.
std::vector<Vec3> inPlane(std::span<const Vec2> places);
std::vector<Direction> inPlane(std::span<const double> angles);

}  // namespace farwave
