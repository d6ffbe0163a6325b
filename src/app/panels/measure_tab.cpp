#include "app/panels/measure_tab.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/editor/fringes.h"
#include "app/editor/item_names.h"
#include "app/editor/space_edits.h"
#include "app/panels/gauge_overlay.h"
#include "app/panels/measure_parts.h"
#include "app/panels/part_forms.h"
#include "app/panels/resonance_list.h"
#include "app/panels/tuning_form.h"
#include "app/session/result_plots.h"
#include "app/widgets/fields.h"
#include "app/widgets/plots.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"
#include "playback/readings.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float profileHeight = 132;
constexpr std::string_view originOfProfile = "s is the distance from its middle.";

void offerTools(const Editor& editor, Actions& actions) {
  const auto offer = [&](Tool tool, std::string_view name, ui::Icon icon) {
    if (!offersTool(editor.scene(), tool)) return;
    if (ui::button({name, infoOf(tool).hint, infoOf(tool).shortcut}, ui::Emphasis::Plain, icon))
      actions.takeUp(tool);
    ImGui::SameLine();
  };
  if (editor.scene().screen || !editor.scene().probes.empty()) return;
  offer(Tool::Screen, "Add a screen", ui::Icon::Screen);
  offer(Tool::Probe, "Add a probe", ui::Icon::Probe);
  ImGui::NewLine();
}

bool isFresh(const ScreenProfile& profile) {
  return profile.standing != ScreenProfile::Standing::OutOfDate;
}

void drawProfilePlot(const ScreenProfile& profile, const Scene& scene, bool checking) {
  const double length = profile.screen.length();
  const double top = profile.brightest() > 0 ? 1.25 * profile.brightest() : 1;
  const ui::Axes axes =
      ui::axesIn(ui::reservePlot(profileHeight), {{-length / 2, 0}, {length / 2, top}});
  ui::drawAxes(axes, "s", "mean u²", true);
  const auto under = ui::drawCurve(axes, profile.intensities, inkOf(isFresh(profile)));
  for (const double peak : profile.peaks) {
    const double height =
        profile
            .intensities[std::lround(peak * static_cast<double>(profile.intensities.size() - 1))];
    ImGui::GetWindowDrawList()->AddCircleFilled(
        ui::im(axes.pixelOf({(peak - 0.5) * length, height})), dp(3), ui::palette().text);
  }
  if (!isFresh(profile)) {
    ui::text("Measuring…", ui::smallText());
  } else if (under) {
    ui::text(fmt::format("{} at s = {}", numberLabel(under->y), numberLabel(under->x)),
             readingText());
  } else if (checking) {
    drawChecking();
  } else if (const auto spacing = profile.peakSpacing(); spacing && !youngsFringes(scene)) {
    ui::text(fmt::format("{} peaks, {} apart on average", profile.peaks.size(),
                         lengthInWaves(*spacing, scene)),
             readingText());
  } else {
    ui::text(originOfProfile, ui::smallText());
  }
}

void drawYoungsRows(const std::optional<ScreenProfile>& profile, const Scene& scene) {
  const std::optional<YoungsFringes> fringes = youngsFringes(scene);
  if (!fringes) return;
  std::string words = "measuring…";
  if (profile && isFresh(*profile)) {
    const std::optional<double> measured = profile->spacingAbout(fringes->centre);
    words = measured ? steadyLabel(*measured) + " apart" : "too few to measure";
  }
  ui::factRow("Middle fringes", words);
  ui::factRow("λL/d", fmt::format("{} × {} / {} = {}", numberLabel(fringes->wavelength),
                                  numberLabel(fringes->distance), numberLabel(fringes->spacing),
                                  steadyLabel(fringes->gap())));
}

void drawScreen(const ScreenMeter& meter, Editor& editor, Actions& actions, const Viewer& viewer) {
  if (!editor.scene().screen) return;
  const std::optional<ScreenProfile>& profile = meter.profile();
  startSection("Screen", dp(26) * 3);
  offerPicture("Save the profile's plot", "screen", profile && meter.isExact(), actions,
               [&] { return plotOf(*profile); });
  if (saveButton(
          {"Save the profile",
           "As a CSV table of place and intensity. Pause first, unless the wave is settled."},
          profile && meter.isExact()))
    actions.saveTable("screen", csvOf(*profile));
  ImGui::SameLine(0, 0);
  if (ui::iconButton({"Remove the screen", "Take it off the wave."}, ui::Icon::Trash, false, 26))
    actions.later([&editor] { editor.removeGauge({Tool::Screen}); });
  if (viewer.solve.plan() == nullptr) return;
  if (profile) {
    drawProfilePlot(*profile, editor.scene(), meter.isChecking());
  } else {
    ui::drawText(ui::reservePlot(profileHeight).center(), {0.5F, 0.5F}, "Measuring…",
                 ui::mutedText());
    ui::text(originOfProfile, ui::smallText());
  }
  drawYoungsRows(profile, editor.scene());
  drawWavelength(editor, allItems(editor.scene()), viewer.view.camera().halfWidth);
  drawLeadingSlider(editor, viewer.view.camera().halfWidth);
  if (youngsFringes(editor.scene()) && viewer.hasPlaneWave() && !hasInfiniteWalls(editor.scene())) {
    ui::paragraph(
        "The plane wave also passes round the ends of the wall, which shifts the fringes. Select "
        "the wall, and make it infinite.",
        ui::smallText());
  }
  drawWarnings(meter.warnings(), editor.scene());
}

void drawRulers(Editor& editor, Actions& actions) {
  const std::vector<Gauge>& rulers = editor.scene().rulers;
  for (std::size_t index = 0; index < rulers.size(); ++index) {
    ImGui::PushID(fmt::format("ruler {}", index).c_str());
    const std::string words = readingOf(rulers[index], editor.scene());
    startSection(rulers.size() == 1 ? "Ruler" : fmt::format("Ruler {}", index + 1),
                 ui::textSize(words).x + dp(33));
    ui::text(words);
    ImGui::SameLine();
    if (ui::iconButton({"Remove the ruler", "Take it off the wave."}, ui::Icon::Trash, false, 26))
      actions.later([&editor, index] { editor.removeGauge({Tool::Ruler, index}); });
    if (index > 0)
      ui::factRow(fmt::format("Angle to ruler {}", index),
                  angleBetween(rulers[index - 1], rulers[index]).label());
    ImGui::PopID();
  }
}

}  // namespace

void MeasureTab::draw(const Measurements& measurements, Editor& editor, Viewer& viewer,
                      MeasureChoices& choices, Actions& actions) {
  drawScreen(measurements.screen, editor, actions, viewer);
  drawRulers(editor, actions);
  if (viewer.solve.plan() == nullptr) {
    ui::paragraph("There is no wave to measure yet.", ui::mutedText());
  } else {
    offerTools(editor, actions);
    probes_.draw({measurements, editor, viewer, choices, actions});
    drawFarField(measurements.pattern, viewer, actions);
  }
  drawResonances(measurements.resonances, viewer.solve, choices, actions);
  commitUnlessSliding(editor);
}

void MeasureTab::drawFarField(const Measurement<SolveOnShow, Pattern>& measurement,
                              const Viewer& viewer, Actions& actions) {
  const Pattern& pattern = measurement.result();
  startSection("Far field", dp(26) * 2);
  offerPicture("Save the pattern's plot", "far-field",
               measurement.isCurrent() && !pattern.amplitudes.empty(), actions,
               [&] { return farField_.plotOf(pattern); });
  if (saveButton({"Save the pattern", "As a CSV table of angle and amplitude."},
                 measurement.isCurrent()))
    actions.saveTable("far-field", csvOf(pattern));
  farField_.draw(pattern, inkOf(measurement.isFresh()));
  if (pattern.amplitudes.empty()) return;
  ui::paragraph(fmt::format("The {}amplitude that reaches infinity {}, {}.",
                            viewer.hasPlaneWave() ? "scattered " : "",
                            viewer.units().space == Space::Plane ? "in each direction, as √r·u"
                            : viewer.view.stage() ? "in each direction of the section, as r·u"
                                                  : "at each angle to the axis, as r·u",
                            pattern.frequency ? "at frequency " + ui::quantity(*pattern.frequency,
                                                                               Dimension::Frequency)
                                              : "over all frequencies"),
                ui::smallText());
  if (!measurement.isFresh()) return;
  if (pattern.cutOffAt) {
    drawWarning(fmt::format("Only what had left by t = {} is counted. A wave was still trapped.",
                            ui::quantity(*pattern.cutOffAt, Dimension::Time)));
  }
  measurement.busy() ? drawChecking() : drawWarnings(pattern.warnings, viewer.solve.physics());
}

}  // namespace farwave
