#pragma once

#include "app/editor/gauges.h"
#include "app/panels/wave_area.h"
#include "app/session/screen_profile.h"

namespace farwave {

// The ruler with its reading, and the screen with its profile, if there is one yet.
void drawGauges(const std::optional<ScreenProfile>& profile, const Scene& scene,
                const WaveArea& area);

// Such as "1.2 = 6 λ at 30°". The wavelength is that of the scene's first tone.
std::string readingOf(const Gauge& ruler, const Scene& scene);
// Such as "1.2 = 6 λ", or the length alone if the scene has no tone.
std::string lengthInWaves(double length, const Scene& scene);

}  // namespace farwave
