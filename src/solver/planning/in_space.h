#pragma once

#include "solver/problem/plan_data.h"

// What planning does otherwise in full three dimensions.
namespace farwave {

// The unit ball of the result holds all the bodies, and the sources but plane waves. A ground is
// its plane z = 0.
Units unitsInSpace(const Scene& scene);
// Gives each plane wave that has none a `through`, just short of the bodies.
void startPlaneWaves(Scene& scene);
// Keeps the ring clear of the points, for waves like a pulse of this σ.
void makeRoomInSpace(Plan& plan, double width);

// The largest cell that resolves every body, and every tone that a wall cuts, and which it is.
std::pair<double, ItemRef> finestDetailOf(const Plan& plan);
// A mesh whose size makes no sense beside the scene or its waves, and its width.
std::optional<std::pair<ItemRef, double>> misfitMeshOf(const Plan& plan);
void warnOfBodies(const Scene& scene, Diagnostics& warnings);

}  // namespace farwave
