#pragma once

#include <optional>

#include "playback/camera.h"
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
  void pan(Vec2 draggedPixels);
  void zoom(Vec2 aboutPixel, double magnification);

 private:
  Camera& movable();
  [[nodiscard]] Camera fitting() const;
  [[nodiscard]] bool hasStrayed(const Camera& camera, const Units& disc) const;

  CameraMode mode_ = CameraMode::Fixed;
  Size size_{1, 1};
  Camera fixed_;
  Units fitted_;
  Units solved_;  // the disc of the last plan
  bool staysFitted_ = false;
  std::optional<View> framed_;  // in place of the fitted disc
  std::optional<Camera> following_;
  bool followingMoved_ = false;
  double heading_ = 0;
};

}  // namespace farwave
