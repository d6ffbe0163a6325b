#include "app/panels/wave_view.h"

#include <cmath>
#include <glm/geometric.hpp>

#include "app/panels/wave_overlay.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "playback/projection.h"

namespace farwave {
namespace {

constexpr float reachInPixels = 7;
constexpr double zoomPerNotch = 1.2;

std::optional<Pointer> pointerAt(const Studio& studio, const Projection& projection, Vec2 pixel) {
  const auto place = projection.pointAt(pixel);
  if (!place) return std::nullopt;
  const ImGuiIO& io = ImGui::GetIO();
  return Pointer{*place, projection.pixelSize() * ui::dp(reachInPixels), io.KeyShift,
                 studio.settings.snapping != (io.KeyCtrl || io.KeySuper)};
}

}  // namespace

void WaveView::draw(Studio& studio, const ui::Rect& rect) {
  const ui::Region region("wave", rect);
  ImGui::InvisibleButton("canvas", ui::im(rect.size()),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  ui::listControl("Wave", rect);
  const ImGuiIO& io = ImGui::GetIO();
  const bool hovered = ImGui::IsItemHovered();
  const Vec2 pixel(ui::pointOf(io.MousePos) - rect.min);

  if (hovered && io.MouseWheel != 0) studio.view.zoom(pixel, std::pow(zoomPerNotch, io.MouseWheel));
  if (grip_ == Grip::Camera && ImGui::IsItemActive()) {
    const Vec2 travel(ui::pointOf(io.MouseDelta));
    if (glm::length(travel) > 0) studio.view.pan(travel);
    panned_ = panned_ || ImGui::IsMouseDragging(ImGuiMouseButton_Left);
  }

  const Projection projection(studio.shot(), studio.units());
  const auto pointer =
      hovered || ImGui::IsItemActive() ? pointerAt(studio, projection, pixel) : std::nullopt;
  const bool moved = pointer && *pointer != pointer_;
  if (pointer) pointer_ = *pointer;
  if (ImGui::IsItemActivated()) {
    press(studio, pointer);
  } else if (grip_ != Grip::None && !ImGui::IsItemActive()) {
    release(studio);
  } else if (moved && grip_ != Grip::Camera) {
    studio.editor.move(pointer_);
  }

  studio.pointerPlace.reset();
  if (pointer) {
    studio.pointerPlace = snapped(pointer->place, {.reach = pointer->reach}, {});
    studio.hovered = projection.eventAt(pixel);
  }
  drawWaveOverlay(studio, {rect, projection, projection.pixelSize() * ui::dp(reachInPixels)},
                  pointer);
}

void WaveView::press(Studio& studio, const std::optional<Pointer>& pointer) {
  Editor& editor = studio.editor;
  const bool left = ImGui::IsMouseDown(ImGuiMouseButton_Left);
  panned_ = !left;
  grip_ = Grip::Camera;
  if (!left || !pointer) return;

  // The second click of a figure that has just been finished is no double click on it.
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && pressedToSelect_ &&
      editor.tool() == Tool::Select && editor.toggleVertex(*pointer)) {
    grip_ = Grip::None;
    return;
  }
  pressedToSelect_ = editor.tool() == Tool::Select;
  if (editor.press(*pointer, studio.view.camera().halfWidth)) grip_ = Grip::Editor;
}

void WaveView::release(Studio& studio) {
  Editor& editor = studio.editor;
  if (grip_ == Grip::Editor) {
    const bool clicked = !editor.document().isPreviewing();
    editor.release(pointer_);
    const Selection& selection = editor.selection();
    if (clicked && !selection.empty() && selection.begin()->kind != Item::Kind::Probes) {
      studio.tab = Tab::Edit;
    }
  } else if (!panned_ && editor.tool() == Tool::Select) {
    editor.select({});
  }
  grip_ = Grip::None;
}

}  // namespace farwave
