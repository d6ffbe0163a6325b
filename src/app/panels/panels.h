#pragma once

#include "app/session/studio.h"
#include "app/widgets/context.h"

// The panels that keep nothing from one frame to the next. Each is in the file of its name.
namespace farwave {

class Exporter;

void drawToolBar(Studio& studio, const ui::Rect& rect);
void drawHeader(Studio& studio, const ui::Rect& rect);
void drawTimeline(Studio& studio, const ui::Rect& rect);

// The title, the choice of camera and the hint that lie over the wave.
void drawWaveChips(Studio& studio, const ui::Rect& wave);
void drawNotices(Studio& studio, Exporter& exporter, const ui::Rect& wave);

// The tabs of the right-hand column. They fill the region that is open.
void drawInspector(Studio& studio);
void drawViewTab(Studio& studio);
void drawMeasureTab(Studio& studio);
void drawDetailsTab(Studio& studio);

}  // namespace farwave
