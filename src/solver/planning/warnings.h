#pragma once

#include "scene/diagnostic.h"
#include "scene/scene.h"

namespace farwave {

void warnOfCutSources(const Scene& scene, Diagnostics& warnings);
void warnOfUnfitImpedances(const Scene& scene, Diagnostics& warnings);

}  // namespace farwave
