#pragma once

#include <glm/vec3.hpp>
#include <optional>

#include "playback/camera.h"

namespace farwave {

enum class ConeMode { Slice, Orbit };

// One picture of Ω′, the first chart's cone, which holds all of spacetime.
struct ConeShot {
  ConeMode mode = ConeMode::Slice;
  double time = 0;  // the user's
  Size size{1, 1};
  double azimuth = -1.2;    // of the eye, in radians
  double elevation = 0.42;  // from −π/2 to π/2
  bool operator==(const ConeShot&) const = default;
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

  // A point (ξ, τ) in units of the cone's height, so that τ runs from −1 to the tip at 0. The first
  // axis lies along the slice. The third coordinate of the result grows towards the eye.
  [[nodiscard]] glm::dvec3 project(glm::dvec3 point) const;
  [[nodiscard]] std::optional<glm::dvec3> conePointOf(const Event& event) const;

 private:
  [[nodiscard]] std::optional<Event> eventOf(glm::dvec3 point) const;

  ConeShot shot_;
  Chart chart_;
  Vec2 sliceDirection_;
  double sceneTime_;
  glm::dvec3 right_;
  glm::dvec3 up_;
  glm::dvec3 toEye_;
  Vec2 tipPixel_;
  double pixelsPerUnit_;
};

}  // namespace farwave
