#include "app/panels/measure_tab.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/editor/fringes.h"
#include "app/editor/item_names.h"
#include "app/panels/gauge_overlay.h"
#include "app/panels/part_forms.h"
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

constexpr float traceHeight = 112;
constexpr float profileHeight = 132;
constexpr std::string_view originOfProfile = "s is the distance from its middle.";

constexpr ui::Label probePlots[] = {{"Signal", "u against time."},
                                    {"Spectrum", "How much of each frequency the signal holds."}};

// A result that is being replaced stays, greyed, so that nothing flashes.
ImU32 inkOf(bool current) { return current ? ui::palette().accent : ui::palette().muted; }

ui::TextStyle readingText() { return {ui::palette().text, ui::fonts().small}; }

void drawWarning(const std::string& warning) {
  ui::paragraph(warning, {ui::palette().warning, ui::fonts().small});
}

void drawWarnings(const Diagnostics& warnings, const Viewer& viewer) {
  for (const Diagnostic& warning : warnings)
    drawWarning(inWindowWords(warning, viewer.solve.plan()->scene));
}

// Leaves this much room for controls at its right.
void startSection(std::string_view title, float controls) {
  ImGui::AlignTextToFramePadding();
  ui::text(title, ui::strongText());
  ui::alignRight(controls);
}

// In place of the warnings, which are known only at the end.
void drawChecking() { ui::text("Checking the error…", ui::smallText()); }

bool saveButton(const ui::Label& label, bool ready) {
  const ui::Enabled enabled(ready);
  return ui::iconButton(label, ui::Icon::Export, false, 26);
}

// Another button can follow on its row.
template <class MakePlot>
void offerPicture(std::string_view name, const std::string& subject, bool ready, Actions& actions,
                  MakePlot makePlot) {
  const ui::Enabled enabled(ready);
  if (ui::iconButton({name, "As a PNG picture, for a handout."}, ui::Icon::Picture, false, 26))
    actions.savePlot(subject, makePlot());
  ImGui::SameLine(0, 0);
}

void offerTools(const Editor& editor, Actions& actions) {
  const auto offer = [&](Tool tool, std::string_view name, ui::Icon icon) {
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
  drawWarnings(meter.warnings(), viewer);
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

void drawProbeHeading(const Measurements& measurements, bool showsSpectra, std::size_t index,
                      Vec2 place, Actions& actions) {
  ImGui::PushID(static_cast<int>(index));
  ImGui::AlignTextToFramePadding();
  ui::text(fmt::format("Probe {} at ({}, {})", index + 1, numberLabel(place.x, 5),
                       numberLabel(place.y, 5)),
           ui::smallText());
  ui::alignRight(dp(26) * 3);
  const bool ready =
      showsSpectra
          ? measurements.spectra.isCurrent() && index < measurements.spectra.result().size()
          : measurements.traces.isCurrent() && index < measurements.traces.result().size();
  offerPicture("Save the probe's plot", fmt::format("probe-{}", index + 1), ready, actions, [&] {
    return showsSpectra ? plotOf(measurements.spectra.result()[index])
                        : plotOf(measurements.traces.result()[index]);
  });
  const ui::Enabled enabled(!actions.isRecording());
  if (ui::iconButton(
          {"Listen", "Play u here as sound, shifted by octaves if it could not be heard."},
          ui::Icon::Speaker, false, 26))
    actions.listenTo(index);
  ImGui::SameLine(0, 0);
  if (ui::iconButton({"Save the sound", "As a WAV file."}, ui::Icon::File, false, 26))
    actions.saveSoundOf(index);
  ImGui::PopID();
}

void drawSpectrum(const ui::Rect& area, const Spectrum& spectrum, bool current) {
  if (spectrum.amplitudes.size() < 2)
    return ui::drawText(area.center(), {0.5F, 0.5F}, "not solved", ui::smallText());
  const auto peak = std::ranges::max_element(spectrum.amplitudes);
  const ui::Axes axes =
      ui::axesIn(area, {{0, 0}, {spectrum.lastFrequency(), *peak > 0 ? 1.3 * *peak : 1}});
  ui::drawAxes(axes, "f", "", true);
  const auto under = ui::drawCurve(axes, spectrum.amplitudes, inkOf(current));
  const double strongest = spectrum.step * static_cast<double>(peak - spectrum.amplitudes.begin());
  ui::drawText(axes.rect.at({1, 0}) + dp(-5, 2), {1, 0},
               under ? fmt::format("{} at f = {}", numberLabel(under->y), numberLabel(under->x))
                     : fmt::format("strongest at f = {}", numberLabel(strongest)),
               current ? readingText() : ui::smallText());
}

void drawProbePlot(const Measurements& measurements, std::size_t index, bool showsSpectra,
                   double now) {
  const ui::Rect area = ui::reservePlot(traceHeight);
  const auto& traces = measurements.traces;
  const auto& spectra = measurements.spectra;
  if (!ImGui::IsItemVisible()) return;
  if (index >= (showsSpectra ? spectra.result().size() : traces.result().size())) {
    ui::drawText(area.center(), {0.5F, 0.5F}, "Measuring…", ui::mutedText());
  } else if (showsSpectra) {
    drawSpectrum(area, spectra.result()[index].spectrum, spectra.isFresh());
  } else {
    const ProbeTrace& trace = traces.result()[index];
    ui::drawSignal(area, trace.times, trace.values, now, inkOf(traces.isFresh()));
  }
}

void drawProbes(const Measurements& measurements, const Path& probes, const Viewer& viewer,
                bool& showsSpectra, Actions& actions) {
  if (probes.empty()) return;
  const auto& traces = measurements.traces;
  const auto& spectra = measurements.spectra;
  startSection("Probes", ui::buttonWidth("Signal") + ui::buttonWidth("Spectrum") + dp(32));
  ui::choose(probePlots, showsSpectra);
  ImGui::SameLine();
  if (showsSpectra) {
    if (saveButton({"Save the spectra", "As a CSV table of x, y, frequency and amplitude."},
                   spectra.isCurrent()))
      actions.saveTable("spectra", csvOf(spectra.result()));
  } else if (saveButton({"Save the signals", "As a CSV table of x, y, t and u."},
                        traces.isCurrent())) {
    actions.saveTable("probes", csvOf(traces.result()));
  }
  for (std::size_t index = 0; index < probes.size(); ++index) {
    drawProbeHeading(measurements, showsSpectra, index, probes[index], actions);
    drawProbePlot(measurements, index, showsSpectra, viewer.transport.time());
    if (spectra.isFresh() && index < spectra.result().size() && spectra.result()[index].cutOffAt) {
      drawWarning(fmt::format("Only the signal up to t = {} is counted. It was still ringing.",
                              numberLabel(*spectra.result()[index].cutOffAt)));
    }
  }
  if (traces.isCurrent() && !traces.result().empty())
    drawWarnings(traces.result().front().warnings, viewer);
  if (spectra.isCurrent() && !spectra.result().empty())
    drawWarnings(spectra.result().front().warnings, viewer);
  if ((traces.isFresh() && traces.busy()) || (spectra.isFresh() && spectra.busy())) drawChecking();
}

}  // namespace

void MeasureTab::draw(const Measurements& measurements, Editor& editor, const Viewer& viewer,
                      bool& showsSpectra, Actions& actions) {
  drawScreen(measurements.screen, editor, actions, viewer);
  commitUnlessSliding(editor);
  drawRulers(editor, actions);
  if (viewer.solve.plan() == nullptr) {
    ui::paragraph("There is no wave to measure yet.", ui::mutedText());
    return;
  }
  offerTools(editor, actions);
  drawProbes(measurements, editor.scene().probes, viewer, showsSpectra, actions);
  drawFarField(measurements.pattern, viewer, actions);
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
  ui::paragraph(
      fmt::format("The {}amplitude that reaches infinity {}, {}.",
                  viewer.hasPlaneWave() ? "scattered " : "",
                  viewer.units().space == Space::Plane ? "in each direction, as √r·u"
                                                       : "at each angle to the axis, as r·u",
                  pattern.frequency ? "at frequency " + numberLabel(*pattern.frequency)
                                    : "over all frequencies"),
      ui::smallText());
  if (!measurement.isFresh()) return;
  if (pattern.cutOffAt) {
    drawWarning(fmt::format("Only what had left by t = {} is counted. A wave was still trapped.",
                            numberLabel(*pattern.cutOffAt)));
  }
  measurement.busy() ? drawChecking() : drawWarnings(pattern.warnings, viewer);
}

}  // namespace farwave
