#pragma once

#include <stop_token>

#include "solver/spatial/partition.h"

namespace farwave::spatial {

// For the sharp edges of a scene's obstacles. Throws Stopped.
EdgeCorrections edgeCorrectionsOf(const Scene& scene, const GridFrame& frame,
                                  const std::stop_token& stop);

}  // namespace farwave::spatial
