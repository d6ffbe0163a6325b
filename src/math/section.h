#pragma once

#include "math/event.h"

namespace farwave {

// A plane across one axis of a scene in full three dimensions. Its own two coordinates are the
// other two of x, y and z, in that order.
struct Section {
  int axis = 2;
  double offset = 0;

  [[nodiscard]] int right() const { return axis == 0 ? 1 : 0; }
  [[nodiscard]] int up() const { return axis == 2 ? 1 : 2; }
  // Its columns point right, up, and out of the picture.
  [[nodiscard]] glm::dmat3 axes() const {
    const glm::dmat3 unit(1);
    return {unit[right()], unit[up()], glm::cross(unit[right()], unit[up()])};
  }
  [[nodiscard]] Vec2 flat(Vec3 place) const { return {place[right()], place[up()]}; }
  [[nodiscard]] Vec3 placeOf(Vec2 point) const {
    Vec3 place(offset);
    place[right()] = point.x;
    place[up()] = point.y;
    return place;
  }
  // Along the third of those axes.
  [[nodiscard]] double heightOf(Vec3 place) const {
    return (place[axis] - offset) * (axis == 1 ? -1 : 1);
  }
  bool operator==(const Section&) const = default;
};

}  // namespace farwave
