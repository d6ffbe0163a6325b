#pragma once

#include <glm/mat3x3.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "playback/camera.h"
#include "playback/cone_slice.h"
#include "scene/geometry.h"

namespace farwave {

enum class ConeMode { Slice, Orbit };

// One picture of Ω′, the first chart's cone, which holds all of spacetime.
struct ConeShot {
  ConeMode mode = ConeMode::Slice;
  double time = 0;  // the user's
  Size size{1, 1};
  double azimuth = -2.1;             // of the eye, in radians
  double elevation = 0.52;           // above the base, up to π/2
  std::optional<double> range = {};  // the |V| at the ends of the colour bar; automatic if empty
  bool operator==(const ConeShot&) const = default;
};

// A name in the picture. Places are pixels from its top left corner.
struct ConeLabel {
  std::string name;
  std::string_view meaning;  // in a sentence
  Vec2 target{0, 0};         // a point of what it names
  Bounds box = {};
};

// The view after the mouse has dragged it.
ConeShot orbited(ConeShot shot, Vec2 draggedPixels);

// The maps between the pixels of a side view and events, for marking one event in both views.
// Pixels count from the view's top left corner.
class ConeProjection {
 public:
  ConeProjection(const ConeShot& shot, const Plan& plan);

  // In the slice any event of it; in orbit an event of the present time. Nothing off the cone.
  [[nodiscard]] std::optional<Event> eventAt(Vec2 pixel) const;
  // The slice turns the event about the axis, to the nearer of its halves. Nothing if the event is
  // outside the cone, far ahead of the wave.
  [[nodiscard]] std::optional<Vec2> pixelOf(const Event& event) const;

  // The place on the screen of a point of the Cone.
  [[nodiscard]] Vec2 project(glm::dvec3 point) const;

  [[nodiscard]] const Cone& cone() const { return cone_; }
  [[nodiscard]] double sceneTime() const { return sceneTime_; }
  // Its columns point right, up and to the eye.
  [[nodiscard]] const glm::dmat3& axes() const { return axes_; }
  [[nodiscard]] double pixelsPerUnit() const { return pixelsPerUnit_; }

 private:
  [[nodiscard]] std::optional<Event> eventOnDome(glm::dvec3 onRay) const;

  ConeMode mode_;
  Cone cone_;
  double sceneTime_;
  glm::dmat3 axes_;
  double pixelsPerUnit_;
  Vec2 tipPixel_;
};

}  // namespace farwave
