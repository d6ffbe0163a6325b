#include "app/session/transport.h"

#include <algorithm>

namespace farwave {

void Transport::seek(double time) {
  time_ = std::max(time, 0.0);
  direction_ = 0;
}

void Transport::step(double seconds) { seek(scale_.advance(time_, seconds * speed_)); }

void Transport::replay() {
  time_ = 0;
  direction_ = 1;
}

void Transport::toggle(int direction) {
  direction_ = direction == direction_ ? 0 : direction;
  if (direction_ > 0 && time_ >= scale_.lastTime()) time_ = 0;
  if (direction_ < 0 && time_ == 0) time_ = scale_.linearEnd();
}

void Transport::advance(double seconds, const Limits& limits) {
  if (direction_ == 0) return;
  double end = limits.loop ? scale_.linearEnd() : scale_.lastTime();
  if (limits.restAt > time_) end = std::min(end, *limits.restAt);
  const double next = scale_.advance(time_, direction_ * seconds * speed_);
  time_ = std::min(next, std::max(time_, limits.solvedUntil));
  if (direction_ < 0 ? time_ > 0 : time_ < end) return;

  const bool atStart = (direction_ < 0) != limits.loop;
  time_ = atStart ? 0 : end;
  if (!limits.loop) direction_ = 0;
}

}  // namespace farwave
