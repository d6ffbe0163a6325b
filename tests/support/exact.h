#pragma once

#include <functional>
#include <span>
#include <vector>

#include "scene/scene.h"

// Solutions found with no grid and no time steps, for a wave speed of 1.
namespace farwave {

// u at one place, for pulses and tones with at most one circle, which they must not overlap. The
// place must be outside the tones. Free space is a Hankel integral, and the disc a multipole
// series.
std::vector<double> exactSignal(const Scene& scene, Vec2 x, std::span<const double> times);

// u around a circle whose boundary data is the same all round. The data must be smooth on the scale
// `width`, and negligible outside 0 ≤ t ≤ duration.
std::vector<double> exactRadiation(const Obstacle& disc, const std::function<double(double)>& data,
                                   double duration, double width, Vec2 x,
                                   std::span<const double> times);

}  // namespace farwave
