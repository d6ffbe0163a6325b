#pragma once

#include <span>

#include "playback/projection.h"
#include "playback/solution.h"

namespace farwave {

// What a following camera multiplies a fixed range by: an outgoing wave decays as 1/√r.
double decayAt(const Projection& projection);

// A range that suits a picture, from a sample of its amplitudes. It stays above a share of the
// outgoing wave's own, so that a view which the wave has left looks calm.
double automaticRange(std::span<const double> amplitudes, const Solution& solution,
                      const Projection& projection);

// The same for V of the first chart, over all time.
double rangeInCone(const Solution& solution);

}  // namespace farwave
