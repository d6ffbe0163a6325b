#include <utility>

#include "app/session/commands.h"
#include "app/sheets/sheets.h"
#include "app/widgets/fields.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"

namespace farwave {
namespace {

using ui::dp;
using Group = Command::Group;

constexpr int lists = 4;
constexpr float leastColumnWidth = 190;

constexpr std::pair<std::string_view, std::string_view> gestures[] = {
    {"Pan", "Drag empty space"},
    {"Orbit, in 3D", "Drag empty space"},
    {"Pan, in 3D", "Right-drag"},
    {"Zoom", "Scroll"},
    {"Select more", "Shift+click"},
    {"Select an area", "Shift+drag"},
    {"Steps of 15°", "Hold Shift"},
    {"No snapping", "Hold Ctrl"},
    {"Add a point", "Double-click"},
    {"Vary a number", "Drag its box"},
    {"Nudge", "← ↑ → ↓"},
    {"Finish a figure", "Enter"},
    {"Cancel", "Esc"}};

void drawGroup(std::string_view title, Group group) {
  ui::heading(title);
  for (const Command& command : commands()) {
    if (command.group == group) ui::factRow(command.name, command.shortcut);
  }
  ImGui::Spacing();
}

void drawColumn(int column) {
  if (column == 0) {
    ui::heading("Tools");
    for (const ToolInfo& tool : tools) ui::factRow(tool.name, tool.shortcut);
  } else if (column == 1) {
    ui::heading("Mouse");
    for (const auto& [deed, how] : gestures) ui::factRow(deed, how);
  } else if (column == 2) {
    drawGroup("Time", Group::Time);
    drawGroup("View", Group::View);
  } else {
    drawGroup("Files", Group::File);
    drawGroup("Editing", Group::Edit);
  }
}

}  // namespace

void drawHelpSheet(Shell& shell) {
  const ui::Page page("The mouse and the keys", dp(1000, 640));
  if (page.wantsToClose()) shell.sheet = Sheet::None;
  ui::paragraph(
      "Take a source and an obstacle from the tool bar, and drag the slider to any time at all. "
      "Drop a scene, an SVG, a PNG or a Ripple Tank link on the window to open it.",
      ui::mutedText());
  const float gap = dp(32);
  const ui::Scroller scroller("keys");
  const int columns = ui::availableWidth() < lists * dp(leastColumnWidth) + 3 * gap ? 2 : lists;
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {gap / 2, 0});
  if (ImGui::BeginTable("lists", columns)) {
    for (int list = 0; list < lists; ++list) {
      ImGui::TableNextColumn();
      drawColumn(list);
    }
    ImGui::EndTable();
  }
  ImGui::PopStyleVar();
}

}  // namespace farwave
