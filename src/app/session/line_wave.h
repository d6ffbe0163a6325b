#pragma once

#include <optional>
#include <vector>

#include "kelvin/inversion.h"

namespace farwave {

// The method in one space dimension, where V = u: a pulse on an endless string, solved for all
// time on the bounded triangle that the inversion makes of its future.
class LineWave {
 public:
  static constexpr Chart chart{.apex = -2, .height = 1.25};
  static constexpr double sigma = 0.07;

  // A pulse of height 1, at rest at t = 0. A soft wall, if any, stands to its right, at x > 0.
  LineWave(double pulseAt, std::optional<double> wallAt);

  // V at (ξ, τ); 0 off the grid.
  [[nodiscard]] double inChart(Vec2 point) const;
  // u at (x, t), which is V at the event's image.
  [[nodiscard]] double at(Vec2 event) const;

  // (x, t) to (ξ, τ) and back. Nothing for a point outside the light cone of the apex.
  static std::optional<Vec2> chartFromEvent(Vec2 event);
  static std::optional<Vec2> eventFromChart(Vec2 point);

 private:
  std::vector<float> values_;
};

}  // namespace farwave
