#pragma once

#include <algorithm>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "app/widgets/controls.h"
#include "app/widgets/number_drag.h"
#include "scene/scene.h"

// Boxes to type in, and the rows of a form. What is typed changes nothing until it is entered.
namespace farwave::ui {

// The text, in the frame in which the user leaves the box after changing it.
std::optional<std::string> textBox(const Label& label, const std::string& shown, float width);

// That of the box with this label.
ImGuiID boxId(const Label& label);

// None unless the scene has units.
Dimension dimensionOf(const Label& label);
// Takes what quantityFromTyped() takes. Anything else, or the wrong sign, is refused with a word
// why.
std::optional<double> acceptedNumber(const Label& label, const std::string& typed, Sign sign);
// It can be typed in, or dragged as dragNumber() says.
bool numberBox(const Label& label, double& value, float width, Sign sign = Sign::Any,
               int digits = 7, double step = 0);

// Starts a row with its name, and returns the width that is left for its control.
float rowName(std::string_view name);
void factRow(std::string_view name, std::string_view value);

bool numberRow(const Label& label, double& value, Sign sign = Sign::Any, double step = 0);

// What a slider covers. With no step it is even in the logarithm, and its numbers are positive.
struct SliderRange {
  double low = 0;
  double high = 1;
  double step = 0;
  // An end moves out so that the slider does not start at its stop, but never past these.
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
};
// A slider, and a box that takes numbers beyond its ends too.
bool sliderRow(const Label& label, double& value, const SliderRange& range);
bool pointRow(const Label& label, Vec2& point);
// Its boxes move by the step as they are dragged.
bool vectorRow(const Label& label, Vec3& vector, double step, Sign sign = Sign::Any);
bool placeRow(const Label& label, Vec3& place);
// It does not take 0, 0, 0.
bool directionRow(const Label& label, Vec3& direction);
bool textRow(const Label& label, std::string& words);

// Whether any of the rows made a change. Unlike ||, it lets every one of them be drawn.
inline bool any(std::initializer_list<bool> changes) {
  return std::ranges::count(changes, true) > 0;
}

}  // namespace farwave::ui
