#pragma once

#include <string>
#include <vector>

#include "playback/solution.h"

namespace farwave {

struct TimeTick {
  double time = 0;
  std::string label;  // empty on a minor tick
};

// One slider, from 0 to 1, for 0 ≤ t < ∞: linear while the wave is in the scene, logarithmic after,
// and running off to infinity in its last few hundredths. Times are the user's.
class TimeScale {
 public:
  // `unit` is the time that the wave takes to cross the scene's radius.
  explicit TimeScale(double unit = 1, double linearEnd = shortestLinearPart);
  // The linear part grows once, when the solve finishes, if waves lingered.
  explicit TimeScale(const Solution& solution);

  [[nodiscard]] double positionOf(double time) const;
  // Finite even at 1, where it is lastTime().
  [[nodiscard]] double timeAt(double position) const;
  [[nodiscard]] double linearEnd() const { return linearEnd_; }
  [[nodiscard]] double lastTime() const;

  // The time after playing for some seconds at the default speed; negative seconds play backward.
  [[nodiscard]] double advance(double time, double seconds) const;
  // Labelled ticks are at least `leastGap` of the slider apart. The last is ∞.
  [[nodiscard]] std::vector<TimeTick> ticks(double leastGap, bool isSi = false) const;

  // Scene radii that the wave covers in a second of default playback, in the linear part.
  static constexpr double radiiPerSecond = 0.5;
  // In units of time.
  static constexpr double shortestLinearPart = 6;

 private:
  double unit_;
  double linearEnd_;
  double bend_;
};

}  // namespace farwave
