#pragma once

#include "app/editor/selection.h"
#include "playback/eye.h"

namespace farwave {

// The mouse, in the scene's terms.
struct Pointer {
  Vec2 place{0, 0};
  double reach = 0;    // how near counts as touching, a few pixels
  bool shift = false;  // adds to the selection, and keeps angles round
  bool snaps = false;
  // In full three dimensions, where the place is that on the section.
  std::optional<Eye> eye = {};
  Vec2 pixel{0, 0};
  bool operator==(const Pointer&) const = default;
};

// The nearest multiple of a round step, as the double that its decimals would read as.
double roundedTo(double value, double step);

// Of a number that is not negative.
double withThreeDigits(double value);

std::optional<Vec2> keyPointNear(Vec2 place, double reach, const Scene& scene,
                                 const Selection& ignored = {});

// With snapping, a key point or a focus within reach, or else a point of the axis or the grid.
// Without, the place with no more digits than a pixel is worth.
Vec2 snapped(Vec2 place, const Pointer& pointer, const Scene& scene, const Selection& ignored = {});

// The nearest multiple of 15°, in radians.
double roundAngle(double angle);
// The nearest point to `place` that lies at such an angle from the origin.
Vec2 atRoundAngle(Vec2 origin, Vec2 place);

}  // namespace farwave
