#include "math/event.h"

#include <cmath>

namespace farwave {

Event Event::at(Vec2 x, double t) { return Units{}.eventFromUser(x, t); }

Event Units::eventFromUser(Vec2 x, double t) const {
  // Halves keep the largest finite coordinates from overflowing.
  const Vec2 halfOffset = x / 2.0 - center / 2.0;
  const double squared = halfOffset.x * halfOffset.x + halfOffset.y * halfOffset.y;
  const double halfDistance =
      std::isnormal(squared) ? std::sqrt(squared) : std::hypot(halfOffset.x, halfOffset.y);
  return {halfDistance > 0 ? halfOffset / halfDistance : Vec2{1, 0}, halfDistance / radius * 2,
          (waveSpeed * (t / 2) - halfDistance) / radius * 2};
}

}  // namespace farwave
