#include "app/widgets/number_drag.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/editor/snapping.h"
#include "app/widgets/imgui_compat.h"
#include "playback/number_labels.h"

namespace farwave::ui {
namespace {

// In the pixels of an ordinary screen.
constexpr float handTremor = 4;
constexpr double pixelsToDouble = 120;

constexpr float fineShare = 0.1F;

double valueAfter(const NumberDrag& drag, Sign sign, double step) {
  if (sign == Sign::Positive && step == 0) {
    return withThreeDigits(drag.start * std::exp2(drag.travel / pixelsToDouble));
  }
  if (step == 0) step = roundStep((drag.start == 0 ? 1 : std::abs(drag.start)) / 200);
  const double value = roundedTo(drag.start + drag.travel * step, step);
  return sign == Sign::Any ? value : std::max(value, sign == Sign::Positive ? step : 0);
}

}  // namespace

bool dragNumber(ImGuiID box, double& value, Sign sign, double step) {
  NumberDrag& drag = context().drag;
  const ImGuiIO& io = ImGui::GetIO();
  if (ImGui::IsItemActivated() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    drag = {box, value, value, io.MousePos.x};
  }
  if (ImGui::IsItemHovered() && !ImGui::IsItemActive())
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (drag.box != box) return false;
  if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    if (drag.moving) compat::releaseActiveItem();
    drag = {};
    return false;
  }

  const float moved = (io.MousePos.x - std::exchange(drag.mouseX, io.MousePos.x)) / context().scale;
  drag.travel += drag.moving && io.KeyShift ? fineShare * moved : moved;
  drag.moving = drag.moving || std::abs(drag.travel) > handTremor;
  if (!drag.moving) return false;

  context().typing.erase(box);
  context().sliding = true;
  compat::holdMouse(ImGui::GetID("##drag"));
  ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  const double dragged = valueAfter(drag, sign, step);
  if (std::exchange(drag.value, dragged) == dragged) return false;
  context().wantsFrame = true;
  value = dragged;
  return true;
}

}  // namespace farwave::ui
