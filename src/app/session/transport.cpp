#include "app/session/transport.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace farwave {

double Transport::timeAfter(double seconds) const {
  const std::optional<double> cycle = period_ ? period_ : tonePeriod_;
  if (!cycle) return scale_.advance(time_, seconds * speed_);
  constexpr double moment = 0.01;
  constexpr double mostCyclesPerSecond = 5;
  // A settled wave may be far longer than its scene.
  const double leastCyclesPerSecond = period_ ? 0.4 : 0;
  const double pace = std::clamp(scale_.advance(0, moment) / moment, leastCyclesPerSecond * *cycle,
                                 mostCyclesPerSecond * *cycle);
  return time_ + seconds * speed_ * pace;
}

double Transport::withinPeriod(double time) const {
  const double rest = std::fmod(time, *period_);
  return rest < 0 ? rest + *period_ : rest;
}

void Transport::setPeriod(std::optional<double> period) {
  const std::optional<double> before = std::exchange(period_, period);
  if (before == period) return;
  if (period) {
    time_ = withinPeriod(before ? time_ / *before * *period : time_);
  } else {
    replay();
  }
}

void Transport::seek(double time) {
  time_ = period_ && time != *period_ ? withinPeriod(time) : std::max(time, 0.0);
  direction_ = 0;
}

void Transport::step(double seconds) { seek(timeAfter(seconds)); }

void Transport::replay(double from) {
  time_ = from;
  direction_ = 1;
}

void Transport::toggle(int direction) {
  direction_ = direction == direction_ ? 0 : direction;
  if (period_) return;
  if (direction_ > 0 && time_ >= scale_.lastTime()) time_ = 0;
  if (direction_ < 0 && time_ == 0) time_ = scale_.linearEnd();
}

void Transport::advance(double seconds, const Limits& limits) {
  if (direction_ == 0) return;
  if (period_) {
    time_ = withinPeriod(timeAfter(direction_ * seconds));
    return;
  }
  double end = limits.loop ? scale_.linearEnd() : scale_.lastTime();
  if (limits.restAt > time_) end = std::min(end, *limits.restAt);
  const double next = timeAfter(direction_ * seconds);
  // What is solved is made to last until more is, so a slow solve slows the film and never stops
  // it.
  const double share = seconds / (seconds + limits.secondsToSolve + 1e-300);
  const double lead = std::max(0.0, limits.solvedUntil - time_);
  time_ = std::min(next, time_ + (std::isinf(lead) ? lead : share * lead));
  if (direction_ < 0 ? time_ > 0 : time_ < end) return;

  const bool atStart = (direction_ < 0) != limits.loop;
  time_ = atStart ? 0 : end;
  if (!limits.loop) direction_ = 0;
}

}  // namespace farwave
