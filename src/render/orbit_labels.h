#pragma once

#include "playback/eye.h"
#include "render/painter.h"

namespace farwave {

// What lies over the picture of an orbiting camera: the plane waves' arrows, the probes, and the
// three axes with a length.
void paintOrbitLabels(Painter& painter, const Shot& shot, const Look& look, const Scene& scene);

}  // namespace farwave
