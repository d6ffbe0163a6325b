#include "playback/projection.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

namespace farwave {
namespace {

// Of the picture's shorter side.
constexpr double discShare = 0.95;

double norm(Vec2 v) { return std::hypot(v.x, v.y); }

// |far + near| − |far|, without the cancellation.
double extraDistance(Vec2 far, Vec2 near) {
  const double mean = norm(far / 2.0 + near / 2.0) + norm(far / 2.0);
  return mean > 0 ? glm::dot(near, (far + near / 2.0) / mean) : 0;
}

Vec2 travelOf(const Shot& shot, const Units& units) {
  const Camera& camera = shot.camera;
  if (camera.mode != CameraMode::Follow || shot.time <= camera.departure) return {0, 0};
  return Vec2{std::cos(camera.heading), std::sin(camera.heading)} *
         (units.waveSpeed * (shot.time - camera.departure));
}

}  // namespace

Projection::Projection(const Shot& shot, const Units& units)
    : shot_(shot),
      units_(units),
      disc_(shot.time / units.duration()),
      centerPoint_(isDisc() ? units.center : shot.camera.center + travelOf(shot, units)),
      centerEvent_(units.eventFromUser(centerPoint_, shot.time)),
      reachInPixels_(isDisc() ? discShare * std::min(shot.size.x, shot.size.y) / 2
                              : shot.size.x / 2.0) {
  const Vec2 travel = travelOf(shot, units);
  if (travel != Vec2{0, 0}) {
    // The distance travelled cancels exactly against the time spent on it.
    const double lag = units.waveSpeed * shot.camera.departure -
                       extraDistance(travel, shot.camera.center - units.center);
    centerEvent_.retardedTime = lag / units.radius;
  }
}

Vec2 Projection::offsetOf(Vec2 pixel) const {
  const Vec2 fromMiddle = (pixel - Vec2(shot_.size) / 2.0) / reachInPixels_;
  return {fromMiddle.x, -fromMiddle.y};
}

Vec2 Projection::pixelAtOffset(Vec2 offset) const {
  return Vec2(shot_.size) / 2.0 + Vec2{offset.x, -offset.y} * reachInPixels_;
}

double Projection::ringAt(Vec2 pixel) const {
  const Vec2 offset = offsetOf(pixel);
  if (isDisc()) return glm::length(offset);
  return extraDistance(centerEvent_.position(), offset * reach()) / reach();
}

Event Projection::eventOnRing(double ring) const {
  if (isDisc()) return disc_.eventAt(ring);
  return {centerEvent_.direction, std::max(0.0, centerEvent_.radius + ring * reach()),
          centerEvent_.retardedTime - ring * reach()};
}

Vec2 Projection::ringsIn(Vec2 low, Vec2 high) const {
  const Vec2 origin = pixelOf(units_.center);
  const Vec2 middle = (low + high) / 2.0;
  const Vec2 farthest{origin.x < middle.x ? high.x : low.x, origin.y < middle.y ? high.y : low.y};
  return {ringAt(glm::clamp(origin, low, high)), ringAt(farthest)};
}

std::optional<Event> Projection::eventAt(Vec2 pixel) const {
  const double ring = ringAt(pixel);
  if (isDisc() && ring >= 1) return std::nullopt;
  Event event = eventOnRing(ring);
  const Vec2 outward =
      isDisc() ? offsetOf(pixel) : centerEvent_.position() + offsetOf(pixel) * reach();
  if (norm(outward) > 0) event.direction = outward / norm(outward);
  return event;
}

std::optional<Vec2> Projection::pointAt(Vec2 pixel) const {
  if (!isDisc()) return centerPoint_ + offsetOf(pixel) * shot_.camera.halfWidth;
  const std::optional<Event> event = eventAt(pixel);
  if (!event) return std::nullopt;
  return units_.userFromScene(event->position());
}

Vec2 Projection::pixelOf(Vec2 point) const {
  if (!isDisc()) return pixelAtOffset((point - centerPoint_) / shot_.camera.halfWidth);
  const Event event = units_.eventFromUser(point, 0);
  return pixelAtOffset(event.direction * disc_.discRadiusOf(event.radius));
}

Circle Projection::surround() const {
  // The disc's last pixel starts well within so many times the distance of the front.
  constexpr double farOut = 1e4;
  return {centerPoint_, isDisc() ? farOut * (units_.radius + units_.waveSpeed * shot_.time)
                                 : pixelSize() * glm::length(Vec2(shot_.size))};
}

double Projection::pixelSize() const {
  if (!isDisc()) return shot_.camera.halfWidth / reachInPixels_;
  constexpr double nearCenter = 1e-6;
  return units_.radius * nearCenter / disc_.discRadiusOf(nearCenter) / reachInPixels_;
}

}  // namespace farwave
