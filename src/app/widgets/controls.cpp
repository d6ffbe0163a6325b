#include "app/widgets/controls.h"

#include <algorithm>
#include <glm/common.hpp>

#include "app/widgets/imgui_compat.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

namespace farwave::ui {
namespace {

constexpr float tooltipWidth = 260;
constexpr float controlHeight = 28;
constexpr float iconRoom = 22;
constexpr float sidePadding = 11;

float rounding() { return ImGui::GetStyle().FrameRounding; }

}  // namespace

void showTooltip(const Label& label) {
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(dp(10, 8)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, im(dp(10, 3)));
  ImGui::BeginTooltip();
  if (ImGui::IsWindowAppearing()) context().wantsFrame = true;
  text(label.name, strongText());
  if (!label.shortcut.empty()) {
    ImGui::SameLine();
    text(label.shortcut, mutedText());
  }
  if (!label.tip.empty()) paragraph(label.tip, mutedText(), dp(tooltipWidth));
  ImGui::EndTooltip();
  ImGui::PopStyleVar(3);
}

void describe(const Label& label) {
  const ImRect visible = compat::visibleItemRect();
  if (visible.GetArea() > 0) listControl(label.name, {pointOf(visible.Min), pointOf(visible.Max)});
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
  // After a click, a tooltip would cover what the click has opened.
  std::string& used = context().lastUsed;
  if (ImGui::IsItemActive()) used = label.name;
  if (used == label.name) return;
  used.clear();
  if (compat::secondsHovered() > tooltipDelay) showTooltip(label);
}

void listControl(std::string_view name, const Rect& rect) {
  context().controls.push_back({std::string(name), rect});
}

Hit hitArea(const Label& label, Point size) {
  ImGui::PushID(label.name.data(), label.name.data() + label.name.size());
  const bool clicked = ImGui::InvisibleButton("", im(glm::max(size, 1.0F)));
  ImGui::PopID();
  const Hit hit{{pointOf(ImGui::GetItemRectMin()), pointOf(ImGui::GetItemRectMax())},
                clicked,
                ImGui::IsItemHovered(),
                ImGui::IsItemActive()};
  describe(label);
  return hit;
}

void fillRect(const Rect& rect, ImU32 color, float rounding) {
  ImGui::GetWindowDrawList()->AddRectFilled(im(rect.min), im(rect.max), ImGui::GetColorU32(color),
                                            rounding);
}

void strokeRect(const Rect& rect, ImU32 color, float rounding) {
  ImGui::GetWindowDrawList()->AddRect(im(glm::round(rect.min)), im(glm::round(rect.max)),
                                      ImGui::GetColorU32(color), rounding, 0, dp(1));
}

void hairline(Point from, Point to, ImU32 color) {
  const Point min = glm::floor(glm::min(from, to));
  fillRect({min, glm::max(glm::floor(glm::max(from, to)), min + dp(1))}, color);
}

float availableWidth() { return ImGui::GetContentRegionAvail().x; }

void alignRight(float width) {
  ImGui::SameLine();
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(0.0F, availableWidth() - width));
}

float buttonWidth(std::string_view name, bool withIcon) {
  return std::ceil(textSize(name).x) + dp(2 * sidePadding + (withIcon ? iconRoom : 0));
}

bool button(const Label& label, Emphasis emphasis, std::optional<Icon> icon) {
  const Hit hit = hitArea(label, {buttonWidth(label.name, icon.has_value()), dp(controlHeight)});
  const bool enabled = ImGui::GetStyle().Alpha == 1;
  const bool primary = emphasis == Emphasis::Primary && enabled;
  const ImU32 plain = hit.hovered ? palette().fieldHovered : palette().field;
  fillRect(hit.rect, primary ? faded(palette().accent, hit.hovered ? 0.85F : 1) : plain,
           rounding());
  const ImU32 ink = primary ? palette().onAccent : palette().text;
  if (icon) drawIcon(*icon, hit.rect.at({0, 0.5F}) + dp(sidePadding + 7, 0), ink);
  drawText(hit.rect.at({1, 0.5F}) - dp(sidePadding, 0), {1, 0.5F}, label.name, {ink});
  return hit.clicked;
}

bool iconButton(const Label& label, Icon icon, bool active, float side) {
  const Hit hit = hitArea(label, dp(side, side));
  if (active || hit.hovered) {
    fillRect(hit.rect, active ? faded(palette().accent, 0.18F) : palette().fieldHovered, dp(7));
  }
  const ImU32 idle = hit.hovered ? palette().text : faded(palette().text, 0.8F);
  drawIcon(icon, hit.rect.center(), active ? palette().accent : idle);
  return hit.clicked;
}

bool toggle(const Label& label, bool& value, float width) {
  const Hit hit = hitArea(label, {width, ImGui::GetFrameHeight()});
  if (hit.clicked) value = !value;
  drawText(hit.rect.at({0, 0.5F}), {0, 0.5F}, label.name, hit.hovered ? TextStyle{} : mutedText());
  const Point end = hit.rect.at({1, 0.5F});
  const Rect track{end - dp(30, 9), end + dp(0, 9)};
  fillRect(track, value ? palette().accent : palette().line, dp(9));
  ImGui::GetWindowDrawList()->AddCircleFilled(im(end - dp(value ? 9 : 21, 0)), dp(6),
                                              value ? palette().onAccent : palette().muted);
  return hit.clicked;
}

std::optional<std::size_t> segmented(std::span<const Label> choices, std::size_t chosen,
                                     float width) {
  float natural = 0;
  for (const Label& choice : choices) natural += buttonWidth(choice.name);
  if (width == 0) width = natural;
  const Point start = pointOf(ImGui::GetCursorScreenPos());
  const float height = ImGui::GetFrameHeight();
  fillRect({start, start + Point{width, height}}, palette().field, rounding());

  std::optional<std::size_t> made;
  const float spare = (width - natural) / static_cast<float>(choices.size());
  for (std::size_t index = 0; index < choices.size(); ++index) {
    if (index > 0) ImGui::SameLine(0, 0);
    const Hit hit = hitArea(choices[index], {buttonWidth(choices[index].name) + spare, height});
    if (hit.clicked && index != chosen) made = index;
    if (index == chosen) fillRect(hit.rect.inset(dp(2, 2)), palette().line, dp(4));
    drawText(hit.rect.center(), {0.5F, 0.5F}, choices[index].name,
             index == chosen || hit.hovered ? TextStyle{} : mutedText());
  }
  return made;
}

std::optional<std::size_t> dropDown(const Label& label, std::span<const std::string> choices,
                                    std::string_view shown, float width) {
  const Hit hit = hitArea(label, {width, ImGui::GetFrameHeight()});
  fillRect(hit.rect, hit.hovered ? palette().fieldHovered : palette().field, rounding());
  drawText(hit.rect.at({0, 0.5F}) + dp(8, 0), {0, 0.5F}, shown);
  drawIcon(Icon::Down, hit.rect.at({1, 0.5F}) - dp(12, 0), palette().muted);

  const std::string id(label.name);
  if (hit.clicked) ImGui::OpenPopup(id.c_str());
  const bool opensUp = hit.rect.center().y > ImGui::GetIO().DisplaySize.y * 0.65F;
  const Menu menu(id.c_str(), opensUp ? hit.rect.min - dp(0, 4) : hit.rect.at({0, 1}) + dp(0, 4),
                  {0, opensUp ? 1 : 0}, width);
  std::optional<std::size_t> made;
  for (std::size_t index = 0; menu.isOpen() && index < choices.size(); ++index) {
    if (listRow({choices[index], label.tip}, {}, choices[index] == shown)) made = index;
  }
  if (made) ImGui::CloseCurrentPopup();
  return made;
}

std::optional<std::size_t> tabs(std::span<const Label> choices, std::size_t chosen) {
  const Point size{std::floor(availableWidth() / static_cast<float>(choices.size())), dp(32)};
  std::optional<std::size_t> made;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    if (index > 0) ImGui::SameLine(0, 0);
    const Hit hit = hitArea(choices[index], size);
    if (hit.clicked) made = index;
    drawText(hit.rect.center(), {0.5F, 0.5F}, choices[index].name,
             index == chosen ? strongText()
             : hit.hovered   ? TextStyle{}
                             : mutedText());
    if (index == chosen) {
      fillRect({hit.rect.at({0, 1}) + dp(10, -2), hit.rect.max - dp(10, 0)}, palette().accent);
    }
  }
  return made;
}

bool slider(const Label& label, float& share, float width) {
  const Hit hit = hitArea(label, {width, ImGui::GetFrameHeight()});
  const Rect track = hit.rect.inset({dp(7), hit.rect.size().y / 2 - dp(2)});
  const float before = share;
  if (hit.held) {
    context().sliding = true;
    share = std::clamp((ImGui::GetMousePos().x - track.min.x) / track.size().x, 0.0F, 1.0F);
  }
  const float shown = std::clamp(share, 0.0F, 1.0F);
  fillRect(track, palette().line, dp(2));
  fillRect({track.min, track.at({shown, 1})}, palette().accent, dp(2));
  ImGui::GetWindowDrawList()->AddCircleFilled(im(track.at({shown, 0.5F})), dp(hit.hovered ? 7 : 6),
                                              ImGui::GetColorU32(palette().accent));
  return share != before;
}

void progressBar(float share, float width) {
  const Point start = pointOf(ImGui::GetCursorScreenPos());
  const Rect track{start, start + Point{width, dp(4)}};
  ImGui::Dummy(im(track.size()));
  fillRect(track, palette().line, dp(2));
  fillRect({track.min, track.at({share, 1})}, palette().accent, dp(2));
}

bool listRow(const Label& label, std::string_view aside, bool selected, std::optional<Icon> icon) {
  const Hit hit = hitArea(label, {availableWidth(), dp(26)});
  if (!ImGui::IsItemVisible()) return false;
  if (selected || hit.hovered) {
    fillRect(hit.rect, selected ? faded(palette().accent, 0.2F) : palette().field, rounding());
  }
  if (icon) drawIcon(*icon, hit.rect.at({0, 0.5F}) + dp(16, 0), palette().muted);
  const float indent = dp(icon ? 34 : 8);
  const float room = hit.rect.size().x - indent - textSize(aside).x - dp(aside.empty() ? 4 : 16);
  drawText(hit.rect.at({0, 0.5F}) + Point{indent, 0}, {0, 0.5F}, shortened(label.name, room));
  if (!aside.empty()) drawText(hit.rect.at({1, 0.5F}) - dp(8, 0), {1, 0.5F}, aside, mutedText());
  return hit.clicked;
}

}  // namespace farwave::ui
