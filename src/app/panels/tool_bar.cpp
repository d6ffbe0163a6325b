#include <algorithm>

#include "app/editor/item_names.h"
#include "app/editor/space_edits.h"
#include "app/panels/command_controls.h"
#include "app/panels/item_looks.h"
#include "app/panels/panels.h"
#include "app/widgets/surfaces.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float largestSide = 35;
constexpr float leastSide = 24;
constexpr float barMargin = 6;
constexpr float dividerHeight = 7;
constexpr Tool firstsOfGroups[] = {Tool::Pulse, Tool::Circle, Tool::Label};
constexpr std::size_t footButtons = 2;

// In the pixels of an ordinary screen.
struct ButtonGrid {
  int columns = 1;
  float side = 0;
};

// Buttons shrink with the window, and then take a second column.
ButtonGrid gridFor(float height) {
  const float room =
      height / ui::context().scale - 2 * barMargin - std::size(firstsOfGroups) * dividerHeight;
  // One to spare, since each is rounded to whole pixels.
  const float side = std::floor(room / (tools.size() + footButtons + 1));
  return side < leastSide ? ButtonGrid{2, 30} : ButtonGrid{1, std::min(side, largestSide)};
}

void drawDivider() {
  const ui::Point start = ui::pointOf(ImGui::GetCursorScreenPos());
  ui::hairline(start + dp(6, 3), start + dp(-6, 3) + ui::Point{ui::availableWidth(), 0},
               ui::palette().line);
  ImGui::Dummy(ui::im(dp(1, dividerHeight)));
}

}  // namespace

float toolBarWidth(float height) {
  const ButtonGrid grid = gridFor(height);
  return dp(static_cast<float>(grid.columns) * grid.side + 2 * barMargin + 1);
}

void drawToolBar(const Editor& editor, const Settings& settings, Actions& actions,
                 const ui::Rect& rect) {
  const ui::Region region("tools", rect, dp(barMargin, barMargin));
  const ButtonGrid grid = gridFor(rect.size().y);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  int inGroup = 0;
  for (const ToolInfo& plain : tools) {
    if (std::ranges::count(firstsOfGroups, plain.tool) > 0) {
      drawDivider();
      inGroup = 0;
    }
    if (!offersTool(editor.scene(), plain.tool)) continue;
    const ToolInfo info = infoOf(plain.tool, editor.scene());
    if (inGroup++ % grid.columns != 0) ImGui::SameLine();
    if (ui::iconButton({info.name, info.hint, info.shortcut}, iconOf(info.tool),
                       editor.tool() == info.tool, grid.side)) {
      actions.takeUp(info.tool);
    }
  }
  const float footRows = static_cast<float>(footButtons) / static_cast<float>(grid.columns);
  ImGui::SetCursorPosY(rect.size().y - dp(barMargin) - footRows * dp(grid.side));
  commandIcon(actions, "Snap", ui::Icon::Magnet, settings.snapping, grid.side);
  if (grid.columns > 1) ImGui::SameLine();
  commandIcon(actions, "Help", ui::Icon::Help, false, grid.side);
  ImGui::PopStyleVar();
}

}  // namespace farwave
