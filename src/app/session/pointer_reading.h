#pragma once

#include <optional>
#include <stop_token>

#include "app/session/measurement.h"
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

// From the solver, once the mouse has rested for a moment.
double measureAtPointer(const PointerRequest& request, const std::stop_token& stop);

// From the picture, which is quick enough for every frame but a percent or more off.
double roughReadingAt(const Solution& solution, const Shot& shot, const Event& event);

}  // namespace farwave
