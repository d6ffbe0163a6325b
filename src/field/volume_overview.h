#pragma once

#include "field/slab_record.h"
#include "solver/plan.h"

namespace farwave {

// The same with about a quarter of the texels each way, or fewer. Waves too short for those are
// filtered out, since they would pass for longer ones, and the filter reaches through no wall.
Volume overviewOf(const Volume& volume, const Plan& plan);
SlabVolumes overviewOf(const SlabVolumes& volumes, const Plan& plan);

}  // namespace farwave
