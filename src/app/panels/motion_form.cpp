#include "app/panels/motion_form.h"

#include <fmt/format.h>

#include <optional>

#include "app/editor/motion.h"
#include "app/editor/tools.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"

namespace farwave {
namespace {

constexpr double wavelengthsInFirstLeg = 6;

// What was asked of one waypoint. It is done once the list is drawn, which it may shorten.
struct WaypointEdit {
  std::size_t index = 0;
  Waypoint waypoint;
  bool removed = false;
};

std::optional<WaypointEdit> editWaypoint(const Tone& tone, std::size_t index) {
  WaypointEdit edit{index, tone.path[index]};
  const std::string name = fmt::format("Point {}", index + 1);
  const bool moved = ui::pointRow(
      {name, "Double-click the path to add a point, or a point to remove it."}, edit.waypoint.at);
  const bool timed = ui::numberBox(
      ui::measured(Dimension::Time, name + " time", "When it gets there. The later points follow."),
      edit.waypoint.time, ui::rowName("    at time") - ui::dp(32), ui::Sign::Any, 5);
  ImGui::SameLine();
  edit.removed = ui::iconButton({"Remove " + name, "Go past it."}, ui::Icon::Trash, false, 26);
  return moved || timed || edit.removed ? std::optional(edit) : std::nullopt;
}

void applyEdit(Tone& tone, const WaypointEdit& edit) {
  if (edit.removed) {
    removeWaypoint(tone, edit.index);
  } else if (edit.waypoint.at != tone.path[edit.index].at) {
    Path places = placesOf(tone);
    places[edit.index] = edit.waypoint.at;
    moveWaypoints(tone, places);
  } else if (!setWaypointTime(tone, edit.index, edit.waypoint.time) && !ui::context().sliding) {
    ui::context().refusal =
        fmt::format("Point {} must be reached after point {}.", edit.index + 1, edit.index);
  }
}

}  // namespace

bool editMach(double& mach) {
  return ui::sliderRow({"Mach", "Its speed over that of the wave. Above 1 it leaves a shock cone."},
                       mach, {0.1, 3});
}

bool editPace(Tone& tone, double waveSpeed) {
  double speed = meanSpeed(tone);
  if (speed == 0) return false;
  double mach = speed / waveSpeed;
  const bool machSet = editMach(mach);
  const bool speedSet =
      ui::numberRow(ui::measured(Dimension::Speed, "Speed", "The mean along its path."), speed,
                    ui::Sign::Positive);
  if (machSet || speedSet) setMeanSpeed(tone, machSet ? mach * waveSpeed : speed);
  return machSet || speedSet;
}

bool editPath(Tone& tone, double waveSpeed) {
  if (tone.path.size() < 2) {
    if (tone.burst.frequency <= 0 ||
        !ui::button({"Set it moving", "Give it a path, for the Doppler effect."}))
      return false;
    const Vec2 leg{wavelengthsInFirstLeg * waveSpeed / tone.burst.frequency, 0};
    setPath(tone, {tone.center, tone.center + leg}, usualMach * waveSpeed);
    return true;
  }
  ui::heading("Path");
  std::optional<WaypointEdit> edit;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(tone.path.size()), 2 * ImGui::GetFrameHeightWithSpacing());
  while (clipper.Step()) {
    for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
      if (const auto own = editWaypoint(tone, index)) edit = own;
    }
  }
  if (ui::button({"Add a point", "Carry on as far again."})) {
    const std::size_t count = tone.path.size();
    insertWaypoint(tone, count, 2.0 * tone.path[count - 1].at - tone.path[count - 2].at);
    return true;
  }
  if (edit) applyEdit(tone, *edit);
  return edit.has_value();
}

}  // namespace farwave
