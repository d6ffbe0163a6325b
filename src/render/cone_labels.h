#pragma once

#include <optional>

#include "playback/solution.h"
#include "render/cone_view.h"
#include "render/painter.h"

namespace farwave {

// The cone's side, the initial surface, the present time, the core and the slab in use.
void paintSliceLines(Painter& painter, const ConeProjection& view, const Solution& solution,
                     const Inks& inks);

// In orbit, what lies under the dome of the present time, and what lies over it.
void paintOrbitGround(Painter& painter, const ConeProjection& view, const Inks& inks);
void paintOrbitLines(Painter& painter, const ConeProjection& view, const Inks& inks);

// `horn` is a place on an obstacle, if any shows.
std::vector<ConeLabel> paintConeLabels(Painter& painter, const ConeProjection& view,
                                       const ConeShot& shot, const Solution& solution,
                                       const Inks& inks, std::optional<Vec2> horn);

}  // namespace farwave
