#pragma once

#include <span>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// The late u at every time, place by place, to a small error relative to each value. The scene has
// a wave speed of 1, and pulses that are clear of at most one circle, of any boundary. The waves
// must have passed: t is at least twice the path from a pulse to the circle's centre and on to the
// place, and 25 radii more than that path.
std::vector<double> exactTail(const Scene& scene, std::span<const Vec2> places,
                              std::span<const double> times);

}  // namespace farwave
