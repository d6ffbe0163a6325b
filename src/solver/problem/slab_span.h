#pragma once

#include <algorithm>
#include <limits>

#include "math/event.h"

namespace farwave {

// One slab's share of spacetime. An atlas is a chain of them, with one matching radius. They are
// told apart by a clock that is t within the matching radius, and beyond it the time at which an
// outgoing wave left the seam. So every slab reaches infinity. No wave has arrived where the clock
// is negative.
struct SlabSpan {
  int index = 0;
  double matchingRadius = 1;
  double begin = 0;
  double end = std::numeric_limits<double>::infinity();

  [[nodiscard]] double clockAt(const Event& event) const {
    return event.retardedTime + std::min(event.radius, matchingRadius);
  }
  [[nodiscard]] Event eventAt(Vec2 direction, double radius, double clock) const {
    return {direction, radius, clock - std::min(radius, matchingRadius)};
  }
  [[nodiscard]] bool isLast() const { return end == std::numeric_limits<double>::infinity(); }
  // Rounding may put t = 0 a hair before it.
  [[nodiscard]] bool hasStartedAt(const Event& event) const {
    return clockAt(event) >= begin - 1e-12;
  }
  [[nodiscard]] bool hasEndedAt(const Event& event) const {
    return !isLast() && clockAt(event) >= end - 1e-12;
  }
};

}  // namespace farwave
