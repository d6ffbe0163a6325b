#pragma once

#include "app/editor/editor.h"
#include "app/session/viewer.h"
#include "app/widgets/context.h"

// What lies over a scene in full three dimensions.
namespace farwave {

// Whether the pointer is on the knob by which an orbiting camera's section is dragged.
bool isOnSectionKnob(const Shot& shot, const Pointer& pointer);

// The selection with its knobs, and that of the section. The camera must be the fixed one.
void drawSpaceOverlay(const Editor& editor, const Viewer& viewer, const ui::Rect& rect,
                      double reach, const std::optional<Pointer>& pointer);

// The section's axis and place, in a corner of the wave.
void drawSectionChoice(const Scene& scene, Viewer& viewer, const ui::Rect& wave);

}  // namespace farwave
