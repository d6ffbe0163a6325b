#pragma once

#include <optional>
#include <string>

#include "scene/sectors.h"

namespace farwave {

// The unit vector along which it travels.
Vec2 headingOf(const PlaneWave& wave);
// How far it reaches ahead of its front.
double leadOf(const PlaneWave& wave);

// A point on its front at t = 0: its own, or else one that is just short of the scene.
Vec2 startOf(const PlaneWave& wave, const Scene& scene);

// In radians. A wave that is nearer than this to running along an infinite wall has no reflection.
inline constexpr double grazingAngle = 1e-6;
// Whether it comes from infinity along the first edge of a sector, or the line of that.
bool grazes(Vec2 heading, const Sector& sector);

// Why it has no closed form among the scene's infinite walls.
std::optional<std::string> findInfiniteWallFault(const PlaneWave& wave, const Scene& scene);

// Why its front cannot start where it does, with a start that would do.
std::optional<std::string> findFrontFault(const PlaneWave& wave, const Scene& scene);

}  // namespace farwave
