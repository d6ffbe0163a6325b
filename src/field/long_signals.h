#pragma once

#include <optional>

#include "field/sampling.h"

namespace farwave {

// One solve for a few places that listen to a long signal, or to one that rings before t = 0: the
// scene answers a short pulse, and the rest is a convolution. Nothing if stepping through the
// signal is as good, or it moves.
std::optional<Samples> sampleByConvolution(const Plan& plan, const EventQuery& query,
                                           const SolveControl& control);

}  // namespace farwave
