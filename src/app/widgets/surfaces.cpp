#include "app/widgets/surfaces.h"

#include <glm/common.hpp>

#include "app/widgets/imgui_compat.h"
#include "app/widgets/text.h"

namespace farwave::ui {
namespace {

constexpr ImGuiWindowFlags bare = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                  ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings;
constexpr ImGuiWindowFlags unscrolled =
    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
constexpr ImU32 dimming = IM_COL32(0, 0, 0, 120);

void begin(const char* id, Point padding, ImGuiWindowFlags flags) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(padding));
  ImGui::Begin(id, nullptr, bare | flags);
  ImGui::PopStyleVar();
}

void beginAt(const char* id, const Rect& rect, Point padding, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(im(rect.min));
  ImGui::SetNextWindowSize(im(rect.size()));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  begin(id, padding, ImGuiWindowFlags_NoBackground | flags);
  ImGui::PopStyleVar();
}

// Dear ImGui sizes windows and scroll bars from the contents of the frame before.
void askForFrameIfResized(Point contents) {
  float& last = *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID("extent"));
  const float extent = contents.x + contents.y;
  if (extent != last || ImGui::IsWindowAppearing()) context().wantsFrame = true;
  last = extent;
}

}  // namespace

Region::Region(const char* id, const Rect& rect, Point padding, Kind kind) {
  beginAt(id, rect, padding,
          ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing |
              (kind == Kind::Scrolling ? 0 : unscrolled) |
              (kind == Kind::Marks ? ImGuiWindowFlags_NoInputs : 0));
}

Region::~Region() {
  askForFrameIfResized({0, ImGui::GetCursorPosY()});
  ImGui::End();
}

Chip::Chip(const char* id, Point anchor, Point pivot, Kind kind, Point padding) {
  ImGui::SetNextWindowPos(im(anchor), ImGuiCond_Always, im(pivot));
  ImGui::SetNextWindowBgAlpha(kind == Kind::OverSheets ? 1 : 0.92F);
  begin(id, padding,
        ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing | unscrolled |
            (kind == Kind::Label ? ImGuiWindowFlags_NoInputs : 0));
  if (kind == Kind::OverSheets) compat::bringWindowToFront();
  ImGui::BeginGroup();
}

Chip::~Chip() {
  ImGui::EndGroup();
  askForFrameIfResized(pointOf(ImGui::GetItemRectSize()));
  ImGui::End();
}

Menu::Menu(const char* id, Point anchor, Point pivot, float width) {
  ImGui::SetNextWindowPos(im(anchor), ImGuiCond_Always, im(pivot));
  ImGui::SetNextWindowSize({width, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(dp(5, 5)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  open_ = ImGui::BeginPopup(id, bare);
  if (open_ && ImGui::IsWindowAppearing()) context().wantsFrame = true;
}

Menu::~Menu() {
  if (open_) ImGui::EndPopup();
  ImGui::PopStyleVar(2);
}

Page::Page(std::string_view title, Point size) {
  const Rect window{{0, 0}, pointOf(ImGui::GetIO().DisplaySize)};
  size = glm::min(size, window.size() - dp(40, 40));
  const Point corner = glm::floor(window.center() - size / 2.0F);
  const Rect page{corner, corner + size};

  beginAt("page", window, {0, 0}, unscrolled);
  if (ImGui::IsWindowAppearing()) context().wantsFrame = true;
  fillRect(window, dimming);
  fillRect(page, palette().raised, dp(12));
  strokeRect(page, palette().line, dp(12));

  const Rect inner = page.inset(dp(24, 18));
  ImGui::SetCursorScreenPos(im(inner.min));
  ImGui::PushID(title.data(), title.data() + title.size());
  ImGui::BeginChild("contents", im(inner.size()), false, unscrolled);
  text(title, {palette().text, fonts().title});
  alignRight(dp(28));
  wantsToClose_ = iconButton({"Close", "Back to the wave.", "Esc"}, Icon::Close);
}

Page::~Page() {
  ImGui::EndChild();
  ImGui::PopID();
  ImGui::End();
}

Scroller::Scroller(const char* id, Point size) { ImGui::BeginChild(id, im(size)); }

Scroller::~Scroller() {
  askForFrameIfResized({0, ImGui::GetCursorPosY()});
  ImGui::EndChild();
}

std::optional<std::size_t> footer(std::span<const Label> buttons, bool mainIsPossible) {
  float width = -ImGui::GetStyle().ItemSpacing.x;
  for (const Label& label : buttons)
    width += buttonWidth(label.name) + ImGui::GetStyle().ItemSpacing.x;
  ImGui::SetCursorPos({ImGui::GetWindowWidth() - width, ImGui::GetWindowHeight() - dp(28)});

  std::optional<std::size_t> pressed;
  for (std::size_t index = 0; index + 1 < buttons.size(); ++index) {
    if (button(buttons[index])) pressed = index;
    ImGui::SameLine();
  }
  const Enabled enabled(mainIsPossible);
  const bool entered = mainIsPossible && context().shortcut == "Enter";
  if (button(buttons.back(), Emphasis::Primary) || entered) pressed = buttons.size() - 1;
  return pressed;
}

}  // namespace farwave::ui
