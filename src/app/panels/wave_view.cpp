#include "app/panels/wave_view.h"

#include <cmath>
#include <glm/geometric.hpp>

#include "app/editor/space_edits.h"
#include "app/panels/space_overlay.h"
#include "app/panels/wave_overlay.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "playback/projection.h"

namespace farwave {
namespace {

constexpr float reachInPixels = 7;
constexpr double zoomPerNotch = 1.2;

// Nothing outside the disc of the whole plane, or on a section that is seen edge on.
std::optional<Vec2> pointAt(const Projection& projection, Vec2 pixel) {
  const Shot& shot = projection.shot();
  if (!isOrbiting(shot)) return projection.pointAt(pixel);
  const Section& section = shot.stage.value().section;
  const auto place = Eye(shot).rayAt(pixel).meeting(section.placeOf({0, 0}), section.axes()[2]);
  return place ? std::optional(section.flat(*place)) : std::nullopt;
}

std::optional<Pointer> pointerAt(const Settings& settings, const Projection& projection,
                                 Vec2 pixel) {
  const Shot& shot = projection.shot();
  const std::optional<Vec2> place = pointAt(projection, pixel);
  if (!place && !isOrbiting(shot)) return std::nullopt;
  const ImGuiIO& io = ImGui::GetIO();
  Pointer pointer{place.value_or(shot.camera.center),
                  projection.pixelSize() * ui::dp(reachInPixels), io.KeyShift,
                  settings.snapping != (io.KeyCtrl || io.KeySuper)};
  if (shot.stage && shot.camera.mode == CameraMode::Fixed) {
    pointer.eye.emplace(shot);
    pointer.pixel = pixel;
  }
  return pointer;
}

void turnCutaway(Viewer& viewer, bool hovered) {
  const ImGuiIO& io = ImGui::GetIO();
  viewer.pointerPlace.reset();
  if (hovered && io.MouseWheel != 0)
    viewer.view.zoom(Vec2(viewer.view.size()) / 2.0, std::pow(zoomPerNotch, io.MouseWheel));
  if (viewer.cutaway && ImGui::IsItemActive() && !ImGui::IsItemActivated())
    viewer.cutaway->turn(Vec2(ui::pointOf(io.MouseDelta) / ui::context().scale));
}

}  // namespace

void WaveView::draw(Editor& editor, Viewer& viewer, const Settings& settings, Actions& actions,
                    const std::optional<ScreenProfile>& profile, const ui::Rect& rect) {
  const ui::Region region("wave", rect);
  ImGui::InvisibleButton("canvas", ui::im(rect.size()),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  ui::listControl("Wave", rect);
  const ImGuiIO& io = ImGui::GetIO();
  const bool hovered = ImGui::IsItemHovered();
  const Vec2 pixel(ui::pointOf(io.MousePos) - rect.min);

  if (viewer.cutaway) {
    turnCutaway(viewer, hovered);
    return;
  }
  moveCamera(viewer, hovered, pixel);

  const Projection projection(viewer.shot(), viewer.units());
  const auto pointer =
      hovered || ImGui::IsItemActive() ? pointerAt(settings, projection, pixel) : std::nullopt;
  const bool moved = pointer && *pointer != pointer_;
  if (pointer) pointer_ = *pointer;
  if (ImGui::IsItemActivated()) {
    press(editor, viewer, pointer);
  } else if (grip_ != Grip::None && !ImGui::IsItemActive()) {
    release(editor, actions);
  } else if (grip_ == Grip::Section) {
    dragSection(editor.scene(), viewer);
  } else if (moved && grip_ <= Grip::Editor) {
    editor.move(pointer_);
  }
  viewer.dragsSection = grip_ == Grip::Section;

  viewer.pointerPlace.reset();
  const Shot& shot = projection.shot();
  if (pointer && pointAt(projection, pixel)) {
    viewer.pointerPlace = snapped(pointer->place, {.reach = pointer->reach}, {});
    viewer.hovered = isOrbiting(shot) ? viewer.units().eventFromUser(pointer->place, shot.time)
                                      : projection.eventAt(pixel);
  }
  const double reach = projection.pixelSize() * ui::dp(reachInPixels);
  if (!shot.stage) {
    drawWaveOverlay(editor, viewer, profile, {rect, projection, reach}, pointer);
  } else if (shot.camera.mode == CameraMode::Fixed && isInSpace(editor.scene())) {
    drawSpaceOverlay(editor, viewer, rect, reach, pointer);
  }
}

void WaveView::moveCamera(Viewer& viewer, bool hovered, Vec2 pixel) {
  const ImGuiIO& io = ImGui::GetIO();
  if (hovered && io.MouseWheel != 0) viewer.view.zoom(pixel, std::pow(zoomPerNotch, io.MouseWheel));
  if ((grip_ != Grip::Camera && grip_ != Grip::Orbit) || !ImGui::IsItemActive()) return;
  const Vec2 travel(ui::pointOf(io.MouseDelta));
  if (grip_ == Grip::Orbit) viewer.view.turn(travel / double{ui::context().scale});
  if (grip_ == Grip::Camera && glm::length(travel) > 0) viewer.view.pan(travel);
  panned_ = panned_ || ImGui::IsMouseDragging(ImGuiMouseButton_Left);
}

void WaveView::dragSection(const Scene& scene, Viewer& viewer) const {
  if (!pointer_.eye) return;
  Section section = pressedSection_;
  const double slide = slideBetween(pressed_, pointer_, glm::dmat3(1)[section.axis]);
  if (slide != 0) section.offset = snapped({section.offset + slide, 0}, pointer_, scene).x;
  viewer.view.setSection(section, scene);
}

void WaveView::press(Editor& editor, const Viewer& viewer, const std::optional<Pointer>& pointer) {
  const bool left = ImGui::IsMouseDown(ImGuiMouseButton_Left);
  panned_ = !left;
  grip_ = Grip::Camera;
  if (!left || !pointer) return;
  if (const Shot shot = viewer.shot(); isOrbiting(shot)) {
    grip_ = isOnSectionKnob(shot, *pointer) ? Grip::Section : Grip::Orbit;
    pressed_ = *pointer;
    pressedSection_ = shot.stage.value().section;
    panned_ = grip_ == Grip::Section;
    if (grip_ == Grip::Section) return;
  }

  // The second click of a figure that has just been finished is no double click on it.
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && pressedToSelect_ &&
      editor.tool() == Tool::Select && editor.toggleVertex(*pointer)) {
    grip_ = Grip::None;
    return;
  }
  pressedToSelect_ = editor.tool() == Tool::Select;
  if (editor.press(*pointer, viewer.view.camera().halfWidth)) grip_ = Grip::Editor;
}

void WaveView::release(Editor& editor, Actions& actions) {
  if (grip_ == Grip::Editor) {
    const bool clicked = !editor.document().isPreviewing() &&
                         !std::holds_alternative<Editor::Measuring>(editor.gesture());
    editor.release(pointer_);
    const Selection& selection = editor.selection();
    if (clicked && !selection.empty() && selection.begin()->kind != Item::Kind::Probes) {
      actions.showTab(Tab::Edit);
    }
  } else if (!panned_ && editor.tool() == Tool::Select) {
    editor.select({});
  }
  grip_ = Grip::None;
}

}  // namespace farwave
