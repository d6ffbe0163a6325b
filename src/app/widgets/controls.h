#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "app/widgets/context.h"
#include "app/widgets/icons.h"
#include "io/si_units.h"

namespace farwave::ui {

inline constexpr float tooltipDelay = 0.45F;  // seconds

// What a control is called, and what its tooltip says. No control can be made without one.
struct Label {
  std::string_view name;
  std::string_view tip;
  std::string_view shortcut = {};
  Dimension dimension = Dimension::None;  // of the number in a box
};

constexpr Label measured(Dimension dimension, std::string_view name, std::string_view tip) {
  return {name, tip, {}, dimension};
}

// Beside the mouse, at once.
void showTooltip(const Label& label);
// Gives the last item its tooltip, and lists it among the frame's controls.
void describe(const Label& label);
// Lists a place that needs no tooltip.
void listControl(std::string_view name, const Rect& rect);

// The place and the state of an item that draws itself.
struct Hit {
  Rect rect;
  bool clicked = false;
  bool hovered = false;
  bool held = false;
};
Hit hitArea(const Label& label, Point size);

void fillRect(const Rect& rect, ImU32 color, float rounding = 0);
void strokeRect(const Rect& rect, ImU32 color, float rounding = 0);
// One thin line, level or upright.
void hairline(Point from, Point to, ImU32 color);
float availableWidth();
// Continues the line, so that an item of this width ends at its right edge.
void alignRight(float width);

enum class Emphasis { Plain, Primary };

float buttonWidth(std::string_view name, bool withIcon = false);
bool button(const Label& label, Emphasis emphasis = Emphasis::Plain, std::optional<Icon> icon = {});
bool iconButton(const Label& label, Icon icon, bool active = false, float side = 28);

// A whole row: the name on the left and a switch on the right. True when it has been flipped.
bool toggle(const Label& label, bool& value, float width = availableWidth());

// These return the index of the choice that was just made.
std::optional<std::size_t> segmented(std::span<const Label> choices, std::size_t chosen,
                                     float width = 0);
std::optional<std::size_t> dropDown(const Label& label, std::span<const std::string> choices,
                                    std::string_view shown, float width);
std::optional<std::size_t> tabs(std::span<const Label> choices, std::size_t chosen);

// For an enumeration whose values are the indices of the choices.
template <typename Enum>
bool choose(std::span<const Label> choices, Enum& value, float width = 0) {
  const auto choice = segmented(choices, static_cast<std::size_t>(value), width);
  if (choice) value = static_cast<Enum>(*choice);
  return choice.has_value();
}

// From 0 to 1.
bool slider(const Label& label, float& share, float width);
void progressBar(float share, float width);

// A row of a menu or a list, with quieter words at its right end.
bool listRow(const Label& label, std::string_view aside = {}, bool selected = false,
             std::optional<Icon> icon = {});

}  // namespace farwave::ui
