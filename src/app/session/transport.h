#pragma once

#include <optional>

#include "playback/time_scale.h"

namespace farwave {

// The present time, and how it runs.
class Transport {
 public:
  [[nodiscard]] double time() const { return time_; }
  // At the very end of the slider.
  [[nodiscard]] bool isAtInfinity() const { return time_ >= scale_.lastTime(); }
  // 1 forward, −1 in reverse, 0 paused.
  [[nodiscard]] int direction() const { return direction_; }
  [[nodiscard]] double speed() const { return speed_; }
  [[nodiscard]] const TimeScale& scale() const { return scale_; }

  // Of the settled pattern, within which time goes round.
  [[nodiscard]] std::optional<double> period() const { return period_; }

  // A new period keeps the phase. With none any more, the wave is sent again from its start.
  void setPeriod(std::optional<double> period);
  // Of the highest tone that stays in view for ever. Playing then keeps an even pace, and one at
  // which that tone does not flicker.
  void setTonePeriod(std::optional<double> period) { tonePeriod_ = period; }
  void setScale(const TimeScale& scale) { scale_ = scale; }
  void setSpeed(double speed) { speed_ = speed; }
  // Pauses there. The time may lie past the end of the slider.
  void seek(double time);
  // Pauses, as many seconds of playing away.
  void step(double seconds);
  void replay(double from = 0);
  // Plays in this direction, or pauses if it is doing so already.
  void toggle(int direction);

  struct Limits {
    double solvedUntil = 0;             // playing waits there
    std::optional<double> restAt = {};  // playing pauses on getting there, and may then go on
    bool loop = false;                  // over the slider's linear part
    double secondsToSolve = 0;          // from one advance of solvedUntil to the next
  };
  void advance(double seconds, const Limits& limits);

 private:
  [[nodiscard]] double timeAfter(double seconds) const;
  [[nodiscard]] double withinPeriod(double time) const;

  TimeScale scale_;
  std::optional<double> period_;
  std::optional<double> tonePeriod_;
  double time_ = 0;
  int direction_ = 0;
  double speed_ = 1;
};

}  // namespace farwave
