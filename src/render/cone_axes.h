#pragma once

#include "render/cone_view.h"
#include "render/gain.h"
#include "render/painter.h"

namespace farwave {

// What the τ axis takes of the right edge, in the pixels of an ordinary screen.
inline constexpr double coneAxisRoom = 34;

// ξ along the bottom of the slice and τ up its right edge, in the user's units.
void paintConeAxes(Painter& painter, const ConeProjection& view, const ConeShot& shot,
                   const Inks& inks);

// The title, and as the look asks the time and the colour bar. The gain's range is the user's V.
void paintConeKey(Painter& painter, const ConeShot& shot, const Plan& plan, const Look& look,
                  Gain gain);

}  // namespace farwave
