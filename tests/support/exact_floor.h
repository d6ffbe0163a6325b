#pragma once

#include <span>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// u at every time, place by place, over the soft or hard solid y < 0, for a wave speed of 1. The
// tone is at any height, and what lies in the solid is cut away. The places
// have y ≥ 0, and may be inside the source.
std::vector<double> exactOverFloor(Boundary floor, const Tone& tone, std::span<const Vec2> places,
                                   std::span<const double> times);

}  // namespace farwave
