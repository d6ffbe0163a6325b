#pragma once

#include "app/editor/snapping.h"

// How the mouse takes hold of things in full three dimensions. The pointer must have an eye.
namespace farwave {

// What an orbiting camera shows under the pointer or, on a flat section, what that cuts there. A
// ground is left out, so that there is something to turn the view by.
std::optional<Item> itemInSight(const Scene& scene, const Pointer& pointer, const Stage& stage);

struct Grip {
  enum class Kind {
    Carry,  // within the plane that is across the axis
    Slide,  // along the axis
    Turn,   // about it
  };

  Kind kind = Kind::Carry;
  Vec3 centre{0};
  Vec3 axis{0, 0, 1};
  Vec3 knob{0};
  int index = 0;  // of x, y or z
  bool operator==(const Grip&) const = default;
};

// The knobs of a selection, but for those that could not be worked from this side.
std::vector<Grip> gripsOf(const Scene& scene, const Selection& selection, const Eye& eye,
                          double reach);
std::optional<Grip> gripAt(const Scene& scene, const Selection& selection, const Pointer& pointer);
// Level with the section, unless that is seen edge on.
Grip carryingGrip(const Scene& scene, Item item, const Eye& eye, const Section& section);

// How far the pointer has gone along a line, as nearly as it can be told.
double slideBetween(const Pointer& from, const Pointer& to, Vec3 axis);

Scene dragged(Scene scene, const Selection& selection, const Grip& grip, const Pointer& from,
              const Pointer& to);

}  // namespace farwave
