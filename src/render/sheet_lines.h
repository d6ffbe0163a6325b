#pragma once

#include <vector>

#include "playback/projection.h"
#include "render/painter.h"

namespace farwave {

// As much of it as is in view.
void paintPath(Painter& painter, const Projection& projection, const Path& path, double width,
               Color color);

// Each sheet as a line of one width at any zoom: solid if it is hard, hollow if it is soft, and
// with a dashed core if it absorbs.
void paintSheets(Painter& painter, const Projection& projection, const Look& look,
                 const std::vector<Obstacle>& obstacles);

}  // namespace farwave
