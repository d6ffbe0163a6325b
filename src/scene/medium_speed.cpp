#include "scene/medium_speed.h"

#include <algorithm>
#include <limits>

#include "io/text.h"
#include "scene/formula.h"
#include "scene/interior_points.h"

namespace farwave {

std::optional<double> plainSpeed(const Medium& medium, double waveSpeed) {
  return medium.speed.empty() ? waveSpeed : parseNumber(trimmed(medium.speed));
}

SpeedSpan speedSpan(const Medium& medium, double waveSpeed) {
  if (const std::optional<double> speed = plainSpeed(medium, waveSpeed)) return {*speed, *speed};
  // About 32 across, which finds the extremes of any smooth profile.
  constexpr std::size_t samples = 1'024;
  Formula formula(medium.speed);
  SpeedSpan span{std::numeric_limits<double>::infinity(), 0};
  for (const Vec2 point : interiorPoints(medium.shape, samples)) {
    const double speed = formula(point);
    span = {std::min(span.slowest, speed), std::max(span.fastest, speed)};
  }
  return span;
}

}  // namespace farwave
