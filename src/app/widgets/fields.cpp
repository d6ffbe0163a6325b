#include "app/widgets/fields.h"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <cmath>

#include "app/editor/snapping.h"
#include "app/editor/typed_number.h"
#include "app/widgets/text.h"
#include "io/text.h"

namespace farwave::ui {
namespace {

constexpr float nameWidth = 96;
constexpr float sliderBoxWidth = 70;
constexpr int rowDigits = 6;

std::string objectionTo(std::optional<double> number, Sign sign, Dimension dimension) {
  if (!number && dimension != Dimension::None)
    return fmt::format("needs a number, in {} or a like unit", siSymbolOf(dimension));
  if (!number) return "needs a number";
  if (sign == Sign::Positive && *number <= 0) return "must be above 0";
  if (sign == Sign::NotNegative && *number < 0) return "cannot be negative";
  return {};
}

template <class Vector>
bool coordinateRow(const Label& label, Vector& vector, double step, Sign sign, int digits) {
  constexpr int count = Vector::length();
  const float width =
      std::floor((rowName(label.name) - (count - 1) * ImGui::GetStyle().ItemSpacing.x) / count);
  bool changed = false;
  for (int axis = 0; axis < count; ++axis) {
    if (axis > 0) ImGui::SameLine();
    changed |= numberBox(
        measured(label.dimension, fmt::format("{} {}", label.name, "xyz"[axis]), label.tip),
        vector[axis], width, sign, digits, step);
  }
  return changed;
}

}  // namespace

Dimension dimensionOf(const Label& label) {
  return context().isSi ? label.dimension : Dimension::None;
}

ImGuiID boxId(const Label& label) {
  ImGui::PushID(label.name.data(), label.name.data() + label.name.size());
  const ImGuiID id = ImGui::GetID("##box");
  ImGui::PopID();
  return id;
}

std::optional<std::string> textBox(const Label& label, const std::string& shown, float width) {
  const ImGuiID id = boxId(label);
  ImGui::PushID(label.name.data(), label.name.data() + label.name.size());
  auto& typing = context().typing;
  std::string words = typing.contains(id) ? typing[id].now : shown;
  const std::string before = typing.contains(id) ? typing[id].before : shown;
  ImGui::SetNextItemWidth(width);
  ImGui::InputText("##box", &words, ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopID();
  describe(label);

  typing.erase(id);
  if (ImGui::IsItemActive()) {
    typing[id] = {before, words};
    strokeRect({pointOf(ImGui::GetItemRectMin()), pointOf(ImGui::GetItemRectMax())},
               palette().accent, ImGui::GetStyle().FrameRounding);
  }
  return ImGui::IsItemDeactivated() && words != before ? std::optional(words) : std::nullopt;
}

std::optional<double> acceptedNumber(const Label& label, const std::string& typed, Sign sign) {
  const auto number = quantityFromTyped(typed, dimensionOf(label));
  const std::string objection = objectionTo(number, sign, dimensionOf(label));
  if (objection.empty()) return number;
  context().refusal =
      fmt::format("{} {}: {} was not taken.", label.name, objection, excerpt(typed));
  return std::nullopt;
}

bool numberBox(const Label& label, double& value, float width, Sign sign, int digits, double step) {
  const ImGuiID id = boxId(label);
  const NumberDrag& drag = context().drag;
  const double shown = drag.box == id && drag.moving ? drag.value : value;
  const auto typed = textBox(label, typedFromQuantity(shown, dimensionOf(label), digits), width);
  if (dragNumber(id, value, sign, step)) return true;
  const auto number = typed ? acceptedNumber(label, *typed, sign) : std::nullopt;
  value = number.value_or(value);
  return number.has_value();
}

float rowName(std::string_view name) {
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  text(name, mutedText());
  ImGui::SameLine();
  ImGui::SetCursorPosX(start + dp(nameWidth));
  return availableWidth();
}

void factRow(std::string_view name, std::string_view value) {
  text(name, mutedText());
  alignRight(textSize(value).x);
  text(value);
}

bool numberRow(const Label& label, double& value, Sign sign, double step) {
  return numberBox(label, value, rowName(label.name), sign, rowDigits, step);
}

bool sliderRow(const Label& label, double& value, const SliderRange& range) {
  const bool logarithmic = range.step == 0;
  const auto along = [&](double number) { return logarithmic ? std::log(number) : number; };
  // The ends hold still for as long as the value is the one that the slider gave.
  Vec2& known = context().sliderValues[boxId(label)];
  if (!context().wasSliding && std::abs(known[1] - value) > 1e-2 * std::abs(value))
    known = Vec2(value);
  const double room = (along(range.high) - along(range.low)) / 6;
  const double start = std::isfinite(along(known[0])) ? along(known[0]) : along(range.low);
  const double least = logarithmic && range.least <= 0 ? -INFINITY : along(range.least);
  const double low = std::max(least, std::min(along(range.low), start - room));
  const double high = std::min(along(range.most), std::max(along(range.high), start + room));
  auto share = static_cast<float>((along(value) - low) / (high - low));
  // A file may hold a number that has no logarithm.
  if (std::isnan(share)) share = 0;
  const float width = rowName(label.name) - dp(sliderBoxWidth + (context().isSi ? 12 : 0));
  const bool slid = slider({fmt::format("{} slider", label.name), label.tip}, share, width);
  if (slid) {
    const double place = std::lerp(low, high, share);
    value = logarithmic ? withThreeDigits(std::exp(place)) : roundedTo(place, range.step);
    known[1] = value;
  }
  ImGui::SameLine();
  return numberBox(label, value, availableWidth(), logarithmic ? Sign::Positive : Sign::Any, 4,
                   range.step) ||
         slid;
}

bool pointRow(const Label& label, Vec2& point) {
  return coordinateRow(measured(Dimension::Length, label.name, label.tip), point,
                       context().placeStep, Sign::Any, rowDigits);
}

bool vectorRow(const Label& label, Vec3& vector, double step, Sign sign) {
  constexpr int digitsThatFit = 4;
  return coordinateRow(label, vector, step, sign, digitsThatFit);
}

bool placeRow(const Label& label, Vec3& place) {
  return vectorRow(measured(Dimension::Length, label.name, label.tip), place, context().placeStep);
}

bool directionRow(const Label& label, Vec3& direction) {
  Vec3 edited = direction;
  if (!vectorRow(label, edited, 0.01) || edited == Vec3(0)) return false;
  direction = edited;
  return true;
}

bool textRow(const Label& label, std::string& words) {
  const auto typed = textBox(label, words, rowName(label.name));
  if (typed) words = *typed;
  return typed.has_value();
}

}  // namespace farwave::ui
