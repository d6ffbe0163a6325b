#pragma once

#include "playback/projection.h"
#include "render/look.h"
#include "render/painter.h"

namespace farwave {

// What a teacher lays over the wave: the screen, probes, rulers, arrows and labels.
void paintMarks(Painter& painter, const Projection& projection, const Look& look,
                const Scene& scene);

}  // namespace farwave
