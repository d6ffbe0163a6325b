#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/editor/item_names.h"
#include "app/panels/command_controls.h"
#include "app/panels/panels.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using ui::Chip;
using ui::dp;

constexpr float margin = 10;
constexpr float hintWidth = 520;

// One line at the foot of the view, with room for buttons after it.
class Hint : Chip {
 public:
  Hint(const ui::Rect& wave, std::string_view words, Kind kind, ImU32 color = 0)
      : Chip("hint", wave.at({0.5F, 1}) - dp(0, 32), {0.5F, 1}, kind, dp(12, 7)) {
    ui::context().hint = words;
    if (kind == Kind::Controls) ImGui::AlignTextToFramePadding();
    const float room = wave.size().x - dp(kind == Kind::Controls ? 250 : 60);
    ui::paragraph(words, {color}, std::min(dp(hintWidth), room));
    ImGui::SameLine(0, dp(12));
  }
};

void tell(const ui::Rect& wave, std::string_view words, ImU32 color = 0) {
  const Hint hint(wave, words, Chip::Kind::Label, color);
}

void offerWayBack(const Scene& scene, Viewer& viewer, const ui::Rect& wave) {
  const bool follows = viewer.view.mode() == CameraMode::Follow;
  const Hint hint(wave, follows ? "The front is out of sight." : "The scene is out of sight.",
                  Chip::Kind::Controls);
  if (!ui::button({"Go back", "Bring it into view again."}, ui::Emphasis::Primary)) return;
  if (follows) {
    viewer.view.setMode(CameraMode::Follow);
  } else {
    viewer.view.fit(scene);
  }
}

void drawWaveHint(Viewer& viewer, const ui::Rect& wave, const Solution& solution) {
  const double time = viewer.transport.time();
  if (time >= solution.resolvedUntil) {
    const Hint hint(
        wave,
        fmt::format("The hatched part is not solved: waves were still trapped at t = {}.",
                    ui::quantity(solution.resolvedUntil, Dimension::Time)),
        Chip::Kind::Controls, ui::palette().warning);
    if (ui::button({"Follow them further", "Solve for as long again."})) viewer.solve.goOn();
  } else if (time >= viewer.timeOfLeaving().value_or(INFINITY)) {
    const Hint hint(wave, "The wave has left the view.", Chip::Kind::Controls);
    if (ui::button({"Follow it", commandNamed("Follow the wave").tip}, ui::Emphasis::Primary)) {
      viewer.view.setMode(CameraMode::Follow);
    }
    ImGui::SameLine();
    if (ui::button({"Play again", commandNamed("Replay").tip})) viewer.transport.replay();
  } else if (time > solution.solvedUntil()) {
    tell(wave, fmt::format("Solving… now at t = {}",
                           ui::quantity(solution.solvedUntil(), Dimension::Time)));
  } else if (viewer.solve.neverSettles()) {
    tell(wave, "This wave is shut in and never settles, so it is shown as it really is.",
         ui::palette().warning);
  } else if (viewer.chasing && viewer.view.mode() == CameraMode::Follow) {
    tell(wave, "The wave at infinity: the view has gone with the front, which keeps this shape.");
  } else if (viewer.solve.usesSingleChart()) {
    tell(wave, "The paper's method: waves that linger among the obstacles blur.");
  }
}

void chooseFlatCamera(Viewer& viewer, Actions& actions) {
  const ui::Label choices[] = {{"Scene", "Stay in one place. Drag to pan, and scroll to zoom."},
                               labelOf(commandNamed("Follow the wave")),
                               labelOf(commandNamed("Whole plane")),
                               labelOf(commandNamed("Cut-away"))};
  const bool offersCutaway = actions.isPossible(commandNamed("Cut-away"));
  const std::size_t cutaway = std::size(choices) - 1;
  const auto choice =
      ui::segmented(std::span(choices).first(offersCutaway ? cutaway + 1 : cutaway),
                    viewer.cutaway ? cutaway : static_cast<std::size_t>(viewer.view.mode()));
  if (choice == cutaway) {
    actions.run(commandNamed("Cut-away"));
  } else if (choice) {
    viewer.cutaway.reset();
    viewer.view.setMode(static_cast<CameraMode>(*choice));
  }
}

void chooseCameraInSpace(Viewpoint& view, const Stage& stage) {
  const ui::Label choices[] = {
      {"Orbit", "The bodies and the section. Drag to turn, right-drag to pan, and scroll to zoom."},
      {"Balloon", "How strongly the wave reaches infinity in each direction."},
      {"Section", "The section alone, flat."},
      labelOf(commandNamed("Follow the wave")),
      labelOf(commandNamed("Whole plane"))};
  constexpr std::size_t flat = 2;
  const auto choice =
      ui::segmented(choices, stage.orbit ? static_cast<std::size_t>(stage.orbit->balloon)
                                         : flat + static_cast<std::size_t>(view.mode()));
  if (!choice) return;
  Orbit orbit = view.stageFor(CameraMode::Fixed).value().orbit.value_or(Orbit{});
  orbit.balloon = *choice == 1;
  if (*choice <= flat) return view.setOrbit(*choice < flat ? std::optional(orbit) : std::nullopt);
  view.setMode(static_cast<CameraMode>(*choice - flat));
}

}  // namespace

void drawHint(const Editor& editor, Viewer& viewer, bool importing, const ui::Rect& wave) {
  if (editor.tool() != Tool::Select) {
    tell(wave, infoOf(editor.tool(), editor.scene()).hint);
  } else if (importing) {
    tell(wave, "Reading the file…");
  } else if (const auto& problem = viewer.solve.problem()) {
    const std::string what = viewer.solve.culpritIn(editor.scene())
                                 ? nameOf(editor.scene(), *viewer.solve.culpritIn(editor.scene()))
                                 : "This scene";
    tell(wave, fmt::format("{} cannot be solved: {}", what, problem->text), ui::palette().error);
  } else if (viewer.view.isLost()) {
    offerWayBack(editor.scene(), viewer, wave);
  } else if (const std::optional<double> frequency = viewer.solve.resonance()) {
    const Hint hint(wave, "The resonance at " + ui::quantity(*frequency, Dimension::Frequency, 5),
                    Chip::Kind::Controls);
    if (ui::button({"Stop ringing", "Show what the sources make."})) viewer.solve.ring({});
  } else if (!makesWaves(editor.scene())) {
    tell(wave, viewer.view.stage()
                   ? "To make a wave, take a pulse, a tone or a plane wave from the tool bar."
                   : "To make a wave, take a pulse, a tone or a line source from the tool bar.");
  } else if (viewer.solve.isOutOfDate()) {
    tell(wave, "Solving… The grey wave is from before the change.");
  } else if (const auto& solution = viewer.solve.state().solution) {
    drawWaveHint(viewer, wave, *solution);
  } else {
    tell(wave, "Solving…");
  }
}

void drawCameraChoice(Viewer& viewer, Actions& actions, const ui::Rect& wave) {
  const Chip chip("camera", wave.at({1, 0}) + dp(-margin, margin), {1, 0}, Chip::Kind::Controls,
                  dp(4, 4));
  if (const std::optional<Stage> stage = viewer.view.stage()) {
    chooseCameraInSpace(viewer.view, *stage);
  } else {
    chooseFlatCamera(viewer, actions);
  }
  ImGui::SameLine(0, dp(4));
  commandIcon(actions, "Fit the scene", ui::Icon::Fit, false, 26);
}

}  // namespace farwave
