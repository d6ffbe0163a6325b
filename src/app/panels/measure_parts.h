#pragma once

#include <string>
#include <string_view>

#include "app/session/actions.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "scene/diagnostic.h"

// What the sections of the Measure tab have in common.
namespace farwave {

// A result that is being replaced stays, greyed, so that nothing flashes.
inline ImU32 inkOf(bool current) { return current ? ui::palette().accent : ui::palette().muted; }
inline ui::TextStyle readingText() { return {ui::palette().text, ui::fonts().small}; }

void drawWarning(const std::string& warning);
void drawWarnings(const Diagnostics& warnings, const Scene& scene);
// In place of the warnings, which are known only at the end.
void drawChecking();
// Leaves this much room for controls at its right.
void startSection(std::string_view title, float controls);
bool saveButton(const ui::Label& label, bool ready);

// Another button can follow on its row.
template <class MakePlot>
void offerPicture(std::string_view name, const std::string& subject, bool ready, Actions& actions,
                  MakePlot makePlot) {
  const ui::Enabled enabled(ready);
  if (ui::iconButton({name, "As a PNG picture, for a handout."}, ui::Icon::Picture, false, 26))
    actions.savePlot(subject, makePlot());
  ImGui::SameLine(0, 0);
}

}  // namespace farwave
