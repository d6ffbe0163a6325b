#pragma once

#include <span>

#include "solver/boundary/terrain.h"
#include "solver/source/emitter.h"

namespace farwave {

// Adds to the next level what the drivers contribute on this slice: Δτ²·q^(−5/2)·F, with the
// correction that keeps it as accurate as the stencil.
void addForcing(std::span<const Driver> drivers, const Terrain& terrain, const Slice& slice,
                double apex, Rows rows, Plane& next);

}  // namespace farwave
