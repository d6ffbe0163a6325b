#pragma once

#include <vector>

#include "scene/scene.h"

// The figures that the tools draw, as the scene's plain shapes.
namespace farwave {

Polygon boxBetween(Vec2 corner, Vec2 opposite);

// The points of the ellipse that fills the box, the first not repeated.
Path ellipseBetween(Vec2 corner, Vec2 opposite);

// A wall whose inner face is a parabola with this focus and vertex.
Wall parabolicMirror(Vec2 focus, Vec2 vertex, double thickness);

struct Slits {
  int count = 2;
  double width = 0;    // of the opening, between the round ends
  double spacing = 0;  // from centre to centre
};

// The pieces of a straight wall with slits about its middle. Slits that would not fit are drawn
// closer and narrower.
std::vector<Wall> slittedWall(Vec2 from, Vec2 to, double thickness, Slits slits);

}  // namespace farwave
