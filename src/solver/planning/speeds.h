#pragma once

#include <stop_token>

#include "solver/problem/plan_data.h"

namespace farwave {

// Sets the plan's speeds. Returns by how much the media can shorten a wave: a pulse that starts in
// a fast one has the higher frequencies of that.
double findSpeeds(Plan& plan, const std::stop_token& stop);

}  // namespace farwave
