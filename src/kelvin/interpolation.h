#pragma once

#include <span>

#include "kelvin/bounded_problem.h"
#include "math/lagrange.h"

// Lagrange interpolation of sixth order. Positions are in cells.
namespace farwave::kelvin {

float interpolate(const Plane& plane, Vec2 position);

// At a fraction of the way from the third of six levels to the fourth.
float interpolate(std::span<const Plane, tapCount> levels, double fraction, Vec2 position);

}  // namespace farwave::kelvin
