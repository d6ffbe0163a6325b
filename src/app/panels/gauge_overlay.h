#pragma once

#include "app/editor/gauges.h"
#include "app/panels/wave_area.h"
#include "app/session/screen_profile.h"

namespace farwave {

// The picture has the gauges themselves. This adds their knobs, and the screen's profile.
void drawGauges(const std::optional<ScreenProfile>& profile, const Scene& scene,
                const WaveArea& area);

}  // namespace farwave
