#pragma once

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "math/space.h"

namespace farwave {

using Vec2 = glm::dvec2;

// A physical event in scene units: the scene fills the unit disc and the wave speed is 1.
// It keeps t − r instead of t, so that a wavefront stays sharp at any radius, infinity included.
struct Event {
  Vec2 direction{1, 0};
  double radius = 0;
  double retardedTime = 0;

  static Event at(Vec2 x, double t);
  [[nodiscard]] Vec2 position() const { return direction * radius; }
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

  [[nodiscard]] Vec2 sceneFromUser(Vec2 x) const { return (x - center) / radius; }
  [[nodiscard]] Vec2 userFromScene(Vec2 x) const { return center + x * radius; }
  // The user's time for one unit of scene time.
  [[nodiscard]] double duration() const { return radius / waveSpeed; }
  [[nodiscard]] Event eventFromUser(Vec2 x, double t) const;
};

}  // namespace farwave
