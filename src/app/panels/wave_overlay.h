#pragma once

#include "app/editor/editor.h"
#include "app/panels/wave_area.h"
#include "app/session/screen_profile.h"
#include "app/session/viewer.h"

namespace farwave {

// Probes, gauges, fronts, paths, the selection and its handles, the figure in hand, and the event
// under the mouse in Ω′.
void drawWaveOverlay(const Editor& editor, const Viewer& viewer,
                     const std::optional<ScreenProfile>& profile, const WaveArea& area,
                     const std::optional<Pointer>& pointer);

}  // namespace farwave
