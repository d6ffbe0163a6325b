#include "app/session/commands.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "app/editor/revolution.h"
#include "app/editor/space_edits.h"
#include "app/session/file_actions.h"
#include "import/ripple_tank.h"
#include "io/input_error.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using Group = Command::Group;

constexpr double zoomStep = 1.5;
constexpr double frameSeconds = 1.0 / 30;
constexpr double farFuture = 1e6;
constexpr double nudgesAcrossHalfView = 300;
constexpr double nudgesInLongStep = 10;

// Keys that do the same as another.
constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
    {"Ctrl+Y", "Ctrl+Shift+Z"}, {"=", "+"}, {"Shift+=", "+"}, {"Shift++", "+"}};
constexpr std::pair<std::string_view, Vec2> arrows[] = {
    {"←", {-1, 0}}, {"→", {1, 0}}, {"↑", {0, 1}}, {"↓", {0, -1}}};

double nudgeOf(const Studio& s) {
  return roundStep(s.viewer.view.camera().halfWidth / nudgesAcrossHalfView);
}
bool hasSelection(const Studio& s) { return !s.editor.selection().empty(); }
bool hasPartSelected(const Studio& s) {
  return std::ranges::count(s.editor.selection(), Item::Kind::Parts, &Item::kind) > 0;
}
bool hasWave(const Studio& s) { return s.viewer.solve.plan() != nullptr; }
void zoom(Studio& s, double factor) {
  s.viewer.view.zoom(Vec2(s.viewer.view.size()) / 2.0, factor);
}
void copy(Studio& s) { s.clipboard.write(s.editor.copy()); }

void paste(Studio& s) {
  const std::string text = s.clipboard.read();
  if (const std::optional<SharedScene> shared = sceneOfLink(text)) return openShared(s, *shared);
  if (isRippleTankText(text)) return openRippleTank(s, text, "the clipboard");
  try {
    s.editor.paste(text, s.viewer.pointerPlace);
  } catch (const InputError&) {
    s.notices.warn("The clipboard holds nothing from a scene.");
  }
}

void switchCamera(Studio& s, CameraMode mode) {
  s.viewer.view.setMode(s.viewer.view.mode() == mode ? CameraMode::Fixed : mode);
}

void switchCutaway(Studio& s) {
  s.editor.chooseTool(Tool::Select);
  s.viewer.view.setMode(CameraMode::Fixed);
  s.viewer.cutaway = s.viewer.cutaway ? std::nullopt : std::optional(CutawayAngles{});
}

void switchPresenting(Studio& s) {
  const std::string advice = "The controls are at the top. Esc brings the panels back.";
  s.shell.presenting = !s.shell.presenting;
  s.editor.select({});
  s.shell.presenting ? s.notices.tell(advice) : s.notices.dismiss(advice);
}

template <Sheet Which>
void show(Studio& s) {
  s.shell.sheet = Which;
}

constexpr Command table[] = {
    {Group::File, "New scene", "Ctrl+N", "Start from an empty plane.",
     [](Studio& s) { afterAskingToSave(s, [&s] { showScene(s, {}); }); }},
    {Group::File, "Open…", "Ctrl+O", "Open a scene file. You can also drop one on the window.",
     chooseSceneToOpen},
    {Group::File, "Gallery", "Ctrl+G", "Open one of the built-in scenes.", show<Sheet::Gallery>},
    {Group::File, "Save", "Ctrl+S", "Save the scene to its file.", [](Studio& s) { save(s); }},
    {Group::File, "Save as…", "Ctrl+Shift+S", "Save the scene under a new name.",
     [](Studio& s) { saveAs(s); }},
    {Group::File, "Import a drawing…", "Ctrl+I",
     "Add the filled regions of an SVG, or the dark regions of a PNG, as shapes; or a mesh.",
     chooseDrawingToImport},
    {Group::File, "Share", "Ctrl+L", "Copy a link that holds the scene and this view.", share},
    {Group::File, "Export", "Ctrl+E", "Make a film, a picture or an array of numbers.",
     show<Sheet::Export>, hasWave},
    {Group::File, "Quit", "Ctrl+Q", "Close farwave.", quit,
     [](const Studio&) { return !inBrowser; }},

    {Group::Edit, "Undo", "Ctrl+Z", "Take back the last edit.", [](Studio& s) { s.editor.undo(); },
     [](const Studio& s) { return s.editor.document().canUndo(); }},
    {Group::Edit, "Redo", "Ctrl+Shift+Z", "Make the edit again.",
     [](Studio& s) { s.editor.redo(); },
     [](const Studio& s) { return s.editor.document().canRedo(); }},
    {Group::Edit, "Cut", "Ctrl+X", "Move the selection to the clipboard.",
     [](Studio& s) {
       copy(s);
       s.editor.removeSelected();
     },
     hasSelection},
    {Group::Edit, "Copy", "Ctrl+C", "Copy the selection, as the text of a scene file.", copy,
     hasSelection},
    {Group::Edit, "Paste", "Ctrl+V",
     "Add what was copied, under the mouse, or open a link or Ripple Tank's text.", paste},
    {Group::Edit, "Duplicate", "Ctrl+D", "Add a copy beside the selection.",
     [](Studio& s) {
       s.editor.duplicate(Vec2{1, -1} * nudgeOf(s) * nudgesInLongStep);
     },
     hasSelection},
    {Group::Edit, "Break apart", "Ctrl+B",
     "Turn slits, a mirror, a lens or an array into plain pieces, which are edited one by one.",
     [](Studio& s) { s.editor.breakApart(); }, hasPartSelected},
    {Group::Edit, "Delete", "Delete", "Remove the selection.",
     [](Studio& s) { s.editor.removeSelected(); }, hasSelection},
    {Group::Edit, "Select all", "Ctrl+A", "Select everything in the scene.",
     [](Studio& s) { s.editor.select(allItems(s.editor.document().committed())); }},
    {Group::Edit, "Snap", "N", "Snap to a grid and to other things. Hold Ctrl to do the opposite.",
     [](Studio& s) { s.settings.snapping = !s.settings.snapping; }},

    {Group::Time, "Play or pause", "Space", "Let time run, or hold it.",
     [](Studio& s) { s.viewer.transport.toggle(s.viewer.transport.direction() < 0 ? -1 : 1); }},
    {Group::Time, "Reverse", "Shift+Space", "Let time run backward.",
     [](Studio& s) { s.viewer.transport.toggle(-1); }},
    {Group::Time, "Replay", "R", "Play from t = 0.",
     [](Studio& s) { s.viewer.transport.replay(); }},
    {Group::Time, "Settled", "Y", "Show at once the pattern that the endless tones settle into.",
     [](Studio& s) { s.viewer.solve.showSettled(!s.viewer.solve.wantsSettled()); },
     [](const Studio& s) { return !s.viewer.solve.settlingFrequencies().empty(); }},
    {Group::Time, "Step back", "←", "", [](Studio& s) { s.viewer.transport.step(-frameSeconds); }},
    {Group::Time, "Step forward", "→", "",
     [](Studio& s) { s.viewer.transport.step(frameSeconds); }},
    {Group::Time, "Go to t = 0", "Home", "", [](Studio& s) { s.viewer.transport.seek(0); }},
    {Group::Time, "Go to t = 10⁶", "End", "",
     [](Studio& s) { s.viewer.transport.seek(farFuture); }},

    {Group::View, "Fit the scene", "Z", "Bring the whole scene into view.",
     [](Studio& s) { s.viewer.view.fit(s.editor.scene()); }},
    {Group::View, "Zoom in", "+", "", [](Studio& s) { zoom(s, zoomStep); }},
    {Group::View, "Zoom out", "-", "", [](Studio& s) { zoom(s, 1 / zoomStep); }},
    {Group::View, "Follow the wave", "F",
     "Travel with the front, and turn up the gain as it fades.",
     [](Studio& s) { switchCamera(s, CameraMode::Follow); }},
    {Group::View, "Whole plane", "A", "The infinite plane in one disc, whose rim is infinity.",
     [](Studio& s) { switchCamera(s, CameraMode::WholePlane); }},
    {Group::View, "Cut-away", "3",
     "The bodies that the section sweeps out about the axis. Drag to turn them.", switchCutaway,
     [](const Studio& s) { return hasAxis(s.editor.scene()); }},
    {Group::View, "Intensity", "I", "u² averaged over time, in which fringes stand still.",
     [](Studio& s) {
       s.viewer.quantity =
           s.viewer.quantity == Quantity::Intensity ? Quantity::Displacement : Quantity::Intensity;
     }},
    {Group::View, "Present", "F11", "Give the wave the whole screen, with large text.",
     switchPresenting},
    {Group::View, "Help", "F1", "The mouse and the keys.", show<Sheet::Help>},
    {Group::View, "How it works", "F2", "How all of space and time fits in a finite grid.",
     show<Sheet::HowItWorks>},
};

bool nudge(Studio& studio, std::string_view shortcut) {
  for (const auto& arrow : arrows) {
    if (!shortcut.ends_with(arrow.first) || !hasSelection(studio)) continue;
    const double steps = shortcut.starts_with("Shift+") ? nudgesInLongStep : 1;
    studio.editor.nudge(arrow.second * nudgeOf(studio) * steps);
    return true;
  }
  return false;
}

}  // namespace

std::span<const Command> commands() { return table; }

const Command& commandNamed(std::string_view name) {
  for (const Command& command : table) {
    if (command.name == name) return command;
  }
  throw std::logic_error("no command is named " + std::string(name));
}

void pressShortcut(Studio& studio, std::string_view shortcut) {
  if (studio.shell.sheet != Sheet::None) {
    if (shortcut == "Esc") studio.shell.sheet = Sheet::None;
    return;
  }
  const Editor& editor = studio.editor;
  const bool inHand = editor.isBusy() || editor.tool() != Tool::Select || hasSelection(studio);
  if (shortcut == "Esc" && !inHand && studio.shell.presenting) switchPresenting(studio);
  if (shortcut == "Esc") studio.editor.escape();
  if (shortcut == "Enter") studio.editor.finish();
  if (nudge(studio, shortcut)) return;
  for (const auto& synonym : synonyms) {
    if (shortcut == synonym.first) shortcut = synonym.second;
  }
  for (const ToolInfo& tool : tools) {
    if (shortcut == tool.shortcut) takeUpTool(studio, tool.tool);
  }
  for (const Command& command : table) {
    if (shortcut == command.shortcut && command.isPossible(studio)) command.run(studio);
  }
}

void takeUpTool(Studio& studio, Tool tool) {
  if (!offersTool(studio.editor.scene(), tool)) return;
  studio.editor.chooseTool(tool);
  // Tools draw on the section, which a balloon hides.
  const std::optional<Orbit> orbit = studio.viewer.view.stage().value_or(Stage{}).orbit;
  if (orbit && tool != Tool::Select)
    studio.viewer.view.setOrbit(Orbit{orbit->azimuth, orbit->elevation});
  if (tool == Tool::Probe || makesGauge(tool)) {
    studio.shell.tab = Tab::Measure;
  } else if (tool != Tool::Select) {
    studio.shell.tab = Tab::Edit;
    studio.viewer.view.setMode(CameraMode::Fixed);
  }
}

}  // namespace farwave
