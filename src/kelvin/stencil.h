#pragma once

#include "kelvin/bounded_problem.h"

// Leapfrog for the wave equation, δτ²Y = D·Y. With the Courant number C and L = Δξ²∇², the exact
//   D = 2·cosh(C√L) − 2 = C²L + C⁴L²/12 + C⁶L³/360 + …
// is kept to the third power of the second differences δx² and δy²: 25 points, of sixth order in
// space and in time.
namespace farwave::kelvin {

inline constexpr int stencilReach = 3;

// The coefficients of δx^2i·δy^2j in D, from Δξ²∂x² = δx² − δx⁴/12 + δx⁶/90.
namespace coefficients {
inline constexpr double c2 = courant * courant;
inline constexpr double p20 = c2 * (c2 - 1) / 12;
inline constexpr double p11 = c2 * c2 / 6;
inline constexpr double p30 = c2 / 90 - c2 * c2 / 72 + c2 * c2 * c2 / 360;
inline constexpr double p21 = c2 * c2 * (c2 / 120 - 1.0 / 72);
// The greatest eigenvalue of −D, at δx² = δy² = −4. Leapfrog is stable up to 4.
inline constexpr double spectralRadius = 8 * c2 - 32 * p20 - 16 * p11 + 128 * (p30 + p21);
}  // namespace coefficients

// The grid holds Y = V − numerov·δτ²V. A moving wall shifts a wave's frequency ω, and leapfrog then
// conserves |Y|²·sin ωΔτ where the wave equation conserves |V|²·ωΔτ. This makes them agree.
inline constexpr double numerov = 1.0 / 12;

// after ← (2 + D)·now − before. The last two may be one plane.
void leapfrog(const Plane& now, const Plane& before, Plane& after, const Patch& patch);

// The same on the blocks that meet a disc about the axis.
void leapfrogInDisc(const Plane& now, const Plane& before, Plane& after, double radius, Rows rows);

}  // namespace farwave::kelvin
