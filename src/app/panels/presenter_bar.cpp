#include "app/panels/command_controls.h"
#include "app/panels/panels.h"
#include "app/panels/part_forms.h"
#include "app/panels/tuning_form.h"
#include "app/widgets/surfaces.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float barWidth = 420;
// From the top of the screen.
constexpr float callingDistance = 175;

void drawPresenterButtons(Viewer& viewer, Shell& shell, Actions& actions) {
  commandIcon(actions, "Replay", ui::Icon::Start, false, 26);
  ImGui::SameLine(0, 0);
  commandIcon(actions, "Play or pause",
              viewer.transport.direction() == 0 ? ui::Icon::Play : ui::Icon::Pause, false, 26);
  const auto offerSwitch = [&](std::string_view name, bool on, float width) {
    ImGui::SameLine(0, dp(14));
    if (ui::toggle(labelOf(commandNamed(name)), on, dp(width))) actions.run(commandNamed(name));
  };
  ImGui::SameLine(0, dp(14));
  ui::toggle({"Ω′", "Show all of spacetime in one cone, in place of the wave."}, shell.presentsCone,
             dp(56));
  if (!shell.presentsCone) offerSwitch("Intensity", viewer.quantity == Quantity::Intensity, 94);
  if (!viewer.solve.settlingFrequencies().empty())
    offerSwitch("Settled", viewer.solve.wantsSettled(), 84);
  ui::alignRight(dp(26));
  if (ui::iconButton({"Stop presenting", "Bring the panels back.", "Esc"}, ui::Icon::Close, false,
                     26))
    actions.run(commandNamed("Present"));
}

}  // namespace

void drawPresenterBar(Editor& editor, Viewer& viewer, Shell& shell, Actions& actions,
                      const ui::Rect& wave) {
  const bool called = ImGui::IsMousePosValid() && ImGui::GetMousePos().y < dp(callingDistance);
  const bool inUse =
      !editor.isBusy() && (editor.document().isPreviewing() || !ui::context().typing.empty());
  if (!editor.isBusy() && (called || inUse || viewer.scrubbing)) {
    ImGui::SetNextWindowContentSize({dp(barWidth), 0});
    const ui::Chip chip("presenter", wave.at({1, 0}) + dp(-10, 10), {1, 0},
                        ui::Chip::Kind::Controls);
    drawPresenterButtons(viewer, shell, actions);
    drawTimeSlider(viewer, dp(barWidth));
    drawWavelength(editor, allItems(editor.scene()), viewer.view.camera().halfWidth);
    drawLeadingSlider(editor, viewer.view.camera().halfWidth);
  }
  commitUnlessSliding(editor);
}

}  // namespace farwave
