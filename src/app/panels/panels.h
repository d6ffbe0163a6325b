#pragma once

#include "app/editor/editor.h"
#include "app/session/actions.h"
#include "app/session/notices.h"
#include "app/session/pointer_reading.h"
#include "app/session/shell.h"
#include "app/session/viewer.h"
#include "app/widgets/context.h"
#include "render/color_key.h"

// The panels that keep nothing from one frame to the next. Each is in the file of its name.
namespace farwave {

class Exporter;

float toolBarWidth(float height);
void drawToolBar(const Editor& editor, const Settings& settings, Actions& actions,
                 const ui::Rect& rect);
void drawHeader(const Settings& settings, Actions& actions, const ui::Rect& rect);
// Returns the room that it leaves for the colour bar, which is drawn once the wave has been.
ui::Rect drawTimeline(Viewer& viewer, Settings& settings, Actions& actions,
                      std::optional<PointerReading> valueAtPointer, const ui::Rect& rect);
// The timeline's slider, over all of time or over one period of a settled pattern.
void drawTimeSlider(Viewer& viewer, float width);
void drawColorBar(const ColorKey& key, const ui::Rect& rect);

// The strip above the wave, with the scene's title and description. It is 0 high with neither.
float captionHeight(const Scene& scene, float width);
void drawCaption(const Scene& scene, const ui::Rect& rect);
// The line at the foot of the wave.
void drawHint(const Editor& editor, Viewer& viewer, bool importing, const ui::Rect& wave);
void drawCameraChoice(Viewer& viewer, Actions& actions, const ui::Rect& wave);
// In its place while presenting. It shows only while the mouse is near.
void drawPresenterBar(Editor& editor, Viewer& viewer, Shell& shell, Actions& actions,
                      const ui::Rect& wave);
void drawNotices(Notices& notices, Exporter& exporter, ui::Point topRight);

// The tabs of the right-hand column. They fill the region that is open.
void drawInspector(Editor& editor, Actions& actions, double viewHalfWidth);
void drawViewTab(Viewer& viewer, Settings& settings);
void drawDetailsTab(LiveSolve& solve, Settings& settings);

}  // namespace farwave
