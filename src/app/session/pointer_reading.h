#pragma once

#include <stop_token>

#include "app/session/solve_on_show.h"
#include "playback/camera.h"
#include "playback/solution.h"

// What a shot shows at the event under the mouse: u or its mean square, whole or scattered. It is 0
// inside an obstacle, and NaN where the wave is not solved.
namespace farwave {

struct PointerRequest {
  SolveOnShow solve;
  Event event;
  Shot shot;

  bool operator==(const PointerRequest& other) const;
};

struct PointerReading {
  double value = 0;
  bool fallsShort = false;  // of the tolerance
};

// From the solver, once the mouse has rested for a moment.
PointerReading measureAtPointer(const PointerRequest& request, const std::stop_token& stop);

// From the picture, which is quick enough for every frame but a percent or more off.
double roughReadingAt(const Solution& solution, const Shot& shot, const Event& event);

}  // namespace farwave
