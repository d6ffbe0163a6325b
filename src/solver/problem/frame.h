#pragma once

#include <cmath>
#include <map>

#include "math/event.h"

namespace farwave {

// Values at a few nodes.
using NodeValues = std::map<int, double>;

// The core's square grid, centred on the scene. In its units the cell and the open plane's wave
// speed are 1, and the nodes are the integers from 0 to side − 1.
struct GridFrame {
  Units units;
  double cell = 1;  // in scene units
  int side = 0;     // even, so that the centre lies between nodes

  [[nodiscard]] double middle() const { return (side - 1) / 2.0; }
  [[nodiscard]] Vec2 gridFromScene(Vec2 x) const { return x / cell + middle(); }
  [[nodiscard]] Vec2 sceneFromGrid(Vec2 x) const { return (x - middle()) * cell; }
  [[nodiscard]] Vec2 gridFromUser(Vec2 x) const { return gridFromScene(units.sceneFromUser(x)); }
  [[nodiscard]] Vec2 userFromGrid(Vec2 x) const { return units.userFromScene(sceneFromGrid(x)); }
  // The user's length and time for one unit of the grid's.
  [[nodiscard]] double length() const { return cell * units.radius; }
  [[nodiscard]] double duration() const { return cell * units.duration(); }

  // In full three dimensions it is a cube.
  [[nodiscard]] Vec3 gridFromPlace(Vec3 x) const { return x / cell + middle(); }
  [[nodiscard]] Vec3 placeFromGrid(Vec3 x) const { return (x - middle()) * cell; }

  // Keeps edges that were drawn on the grid's lines and diagonals off them. It is irrational, and
  // far below what a wave can feel.
  static Vec2 nudge() { return 1e-7 * Vec2(std::sqrt(2.0), std::sqrt(11.0)); }
  [[nodiscard]] Vec2 vertexFromScene(Vec2 x) const { return gridFromScene(x) + nudge(); }
};

}  // namespace farwave
