#include <algorithm>

#include "app/panels/command_controls.h"
#include "app/panels/panels.h"
#include "app/widgets/surfaces.h"
#include "io/text.h"

namespace farwave {
namespace {

using ui::dp;

constexpr const char* menuId = "menu";
constexpr float menuWidth = 270;
constexpr std::size_t recentFilesInMenu = 4;

void drawMenuDivider() {
  const ui::Point start = ui::pointOf(ImGui::GetCursorScreenPos()) + dp(0, 4);
  ui::hairline(start, start + ui::Point{ui::availableWidth(), 0}, ui::palette().line);
  ImGui::Dummy({0, dp(9)});
}

void drawRows(Actions& actions, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) commandRow(actions, commandNamed(name));
}

void drawRecentFiles(const Settings& settings, Actions& actions) {
  const auto& files = settings.recentFiles;
  for (std::size_t index = 0; index < std::min(files.size(), recentFilesInMenu); ++index) {
    ImGui::PushID(static_cast<int>(index));
    if (ui::listRow({utf8FromPath(files[index].filename()), utf8FromPath(files[index])}, {}, false,
                    ui::Icon::File)) {
      actions.openFile(files[index]);
      ImGui::CloseCurrentPopup();
    }
    ImGui::PopID();
  }
}

void drawMenu(const Settings& settings, Actions& actions, ui::Point anchor) {
  const ui::Menu menu(menuId, anchor, {0, 0}, dp(menuWidth));
  if (!menu.isOpen()) return;
  drawRows(actions, {"New scene", "Open…"});
  drawRecentFiles(settings, actions);
  drawRows(actions, {"Save", "Save as…", "Share", "Import a drawing…"});
  drawMenuDivider();
  drawRows(actions, {"Cut", "Copy", "Paste", "Duplicate", "Break apart", "Delete", "Select all"});
  drawMenuDivider();
  drawRows(actions, {"Present", "How it works", "Help"});
  if (!inBrowser) drawRows(actions, {"Quit"});
}

}  // namespace

void drawHeader(const Settings& settings, Actions& actions, const ui::Rect& rect) {
  const ui::Region region("header", rect, dp(10, 10));
  if (ui::iconButton({"Menu", "New, open, save, import and more."}, ui::Icon::Menu)) {
    ImGui::OpenPopup(menuId);
  }
  drawMenu(settings, actions, rect.at({0, 1}) + dp(10, -4));
  ImGui::SameLine(0, dp(2));
  commandIcon(actions, "Undo", ui::Icon::Undo);
  ImGui::SameLine(0, 0);
  commandIcon(actions, "Redo", ui::Icon::Redo);

  ui::alignRight(ui::buttonWidth("Gallery", true) + ImGui::GetStyle().ItemSpacing.x +
                 ui::buttonWidth("Export", true));
  commandButton(actions, "Gallery", ui::Emphasis::Plain, ui::Icon::Gallery);
  ImGui::SameLine();
  commandButton(actions, "Export", ui::Emphasis::Primary, ui::Icon::Export);
}

}  // namespace farwave
