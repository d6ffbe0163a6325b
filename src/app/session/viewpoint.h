#pragma once

#include <optional>

#include "playback/eye.h"
#include "scene/geometry.h"

namespace farwave {

// The camera of the main view. The fixed one is kept while another is in use.
class Viewpoint {
 public:
  [[nodiscard]] Camera camera() const { return cameraFor(mode_); }
  [[nodiscard]] Camera cameraFor(CameraMode mode) const;
  [[nodiscard]] CameraMode mode() const { return mode_; }
  [[nodiscard]] Size size() const { return size_; }
  // The direction in which the wave is followed, in radians.
  [[nodiscard]] double heading() const { return heading_; }

  // For a scene in full three dimensions. It orbits only with the fixed camera.
  [[nodiscard]] std::optional<Stage> stage() const { return stageFor(mode_); }
  [[nodiscard]] std::optional<Stage> stageFor(CameraMode mode) const;

  // The radius of a scene that would fill the fixed view, but no more than that of the last fit.
  [[nodiscard]] double fillingRadius() const;

  // Whether the camera has been moved so far that the scene, or the front that it follows, is off
  // the view or a speck in it.
  [[nodiscard]] bool isLost() const;

  // Call it once a frame. The plan is null while there is no solution.
  void update(Size size, const Plan* plan);
  void setMode(CameraMode mode);
  void setHeading(double heading);
  // Shows the whole scene with the fixed camera, and goes on doing so as the view is resized.
  void fit(const Scene& scene);
  // After a fit: shows all that the view frames, likewise, with the view's camera.
  void frame(const View& view);
  // Sets up the stage that the scene has, or none, and fits it.
  void restage(const Scene& scene);
  // Keeps the section out of the ground, and the ground level.
  void setSection(Section section, const Scene& scene);
  void setOrbit(std::optional<Orbit> orbit);
  void turn(Vec2 draggedPixels);
  void pan(Vec2 draggedPixels);
  void zoom(Vec2 aboutPixel, double magnification);

 private:
  Camera& movable();
  void lookAt(Vec3 pivot);
  [[nodiscard]] Eye eye() const { return Eye({.camera = fixed_, .size = size_, .stage = stage_}); }
  [[nodiscard]] Camera fitting() const;
  [[nodiscard]] bool hasStrayed(const Camera& camera, const Units& disc) const;

  CameraMode mode_ = CameraMode::Fixed;
  Size size_{1, 1};
  Camera fixed_;
  std::optional<Stage> stage_;
  Units fitted_;
  Units solved_;  // the disc of the last plan
  bool staysFitted_ = false;
  std::optional<View> framed_;  // in place of the fitted disc
  std::optional<Camera> following_;
  bool followingMoved_ = false;
  double heading_ = 0;
};

}  // namespace farwave
