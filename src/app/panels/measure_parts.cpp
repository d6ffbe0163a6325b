#include "app/panels/measure_parts.h"

#include "app/editor/item_names.h"

namespace farwave {

void drawWarning(const std::string& warning) {
  ui::paragraph(warning, {ui::palette().warning, ui::fonts().small});
}

void drawWarnings(const Diagnostics& warnings, const Scene& scene) {
  for (const Diagnostic& warning : warnings) drawWarning(inWindowWords(warning, scene));
}

void drawChecking() { ui::text("Checking the error…", ui::smallText()); }

void startSection(std::string_view title, float controls) {
  ImGui::AlignTextToFramePadding();
  ui::text(title, ui::strongText());
  ui::alignRight(controls);
}

bool saveButton(const ui::Label& label, bool ready) {
  const ui::Enabled enabled(ready);
  return ui::iconButton(label, ui::Icon::Export, false, 26);
}

}  // namespace farwave
