#pragma once

#include <glm/vec2.hpp>

#include "scene/sectors.h"
#include "solver/plan.h"

namespace farwave {

using Size = glm::ivec2;

// In the user's units. The whole-plane camera is centred on the scene and ignores the rest.
struct Camera {
  CameraMode mode = CameraMode::Fixed;
  Vec2 center{0, 0};
  double halfWidth = 1;
  // A following camera leaves `center` at the time `departure`, at the speed of the wave.
  double heading = 0;  // radians, counter-clockwise from +x
  double departure = 0;
  bool operator==(const Camera&) const = default;
};

enum class Quantity { Displacement, Intensity };

// How a scene in full three dimensions stands before the camera, which looks at the section.
struct Stage {
  Section section;
  std::optional<Orbit> orbit = {};  // for a fixed camera only
  double depth = 0;                 // of the point that it turns about, along the section's axis
  Vec3 vertical{0, 0, 1};
  bool operator==(const Stage&) const = default;
};

// What one picture shows.
struct Shot {
  Camera camera = {};
  double time = 0;
  Size size{1, 1};
  Quantity quantity = Quantity::Displacement;
  bool scattered = false;  // leaves out the incident plane waves
  std::optional<Stage> stage = {};
  bool operator==(const Shot&) const = default;
};

// A fixed camera with all that the view frames, in a picture of this shape.
Camera cameraFraming(const View& view, Size size);

// A fixed camera with the whole scene, and some room around it, in a picture of this shape.
Camera cameraFitting(const Units& units, Size size);

// The disc to fit in place of this one, so that a ground does not fill half of the picture.
Units leaningToWater(Units disc, const Sectors& sectors);
// A fitting camera with room for a few waves of an endless tone, however small its source.
Camera cameraFitting(const Plan& plan, Size size);

// The same view until the first wavefront nears its edge, and from then on moving with the front.
Camera cameraFollowing(const Plan& plan, Camera camera, Size size, double heading = 0);

// Pixels count from the top left corner, y downward. Both leave a whole-plane camera as it is.
Camera panned(Camera camera, Size size, Vec2 draggedPixels);
Camera zoomed(Camera camera, Size size, Vec2 aboutPixel, double magnification);

}  // namespace farwave
