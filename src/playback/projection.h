#pragma once

#include <optional>

#include "playback/camera.h"
#include "playback/disc_map.h"

namespace farwave {

// The maps between the pixels of a shot and the plane. Pixels count from the top left corner,
// y downward, so the first one's centre is (½, ½). Points are in the user's units.
class Projection {
 public:
  Projection(const Shot& shot, const Units& units);

  // Nothing outside the disc of the whole plane.
  [[nodiscard]] std::optional<Event> eventAt(Vec2 pixel) const;
  [[nodiscard]] std::optional<Vec2> pointAt(Vec2 pixel) const;
  [[nodiscard]] Vec2 pixelOf(Vec2 point) const;
  // The user's length of one pixel; in the disc, at its centre.
  [[nodiscard]] double pixelSize() const;

  // Nothing beyond it shows.
  [[nodiscard]] Circle surround() const;

  // A ring number grows with the distance from the scene's centre, and stays near 1 in size across
  // the picture wherever the camera is. At one time it alone decides which slab owns a pixel.
  [[nodiscard]] double ringAt(Vec2 pixel) const;
  [[nodiscard]] Event eventOnRing(double ring) const;
  // The least and the greatest ring number in a rectangle of pixels.
  [[nodiscard]] Vec2 ringsIn(Vec2 low, Vec2 high) const;

  [[nodiscard]] const Shot& shot() const { return shot_; }
  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] bool isDisc() const { return shot_.camera.mode == CameraMode::WholePlane; }
  [[nodiscard]] const Event& centerEvent() const { return centerEvent_; }
  // The pixels from the centre to the picture's side or the disc's rim, and that in scene units.
  [[nodiscard]] double reachInPixels() const { return reachInPixels_; }
  [[nodiscard]] double reach() const { return shot_.camera.halfWidth / units_.radius; }

 private:
  [[nodiscard]] Vec2 offsetOf(Vec2 pixel) const;
  [[nodiscard]] Vec2 pixelAtOffset(Vec2 offset) const;

  Shot shot_;
  Units units_;
  DiscMap disc_;
  Vec2 centerPoint_;
  Event centerEvent_;
  double reachInPixels_;
};

}  // namespace farwave
