#include "app/panels/probe_plots.h"

#include <fmt/format.h>

#include "app/editor/snapping.h"
#include "app/editor/tuning.h"
#include "app/panels/measure_parts.h"
#include "app/panels/tuning_form.h"
#include "app/session/result_plots.h"
#include "app/widgets/plots.h"
#include "playback/number_labels.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

using ui::dp;
using ProbePlot = MeasureChoices::ProbePlot;

constexpr float traceHeight = 112;
constexpr float responseHeight = 150;
constexpr ui::Label probePlots[] = {
    {"Signal", "The wave against time."},
    {"Spectrum", "How much of each frequency the signal holds."},
    {"Response",
     "The level that each frequency would settle to. Click the plot to tune the scene."}};
constexpr ui::Label comparisons[] = {
    {"Levels", "The kept curve is the faint one."},
    {"Insertion loss", "By how much the scene is now quieter than the kept curve."}};

// Of the instrument whose plots are on show.
struct PlotStanding {
  std::size_t count = 0;
  bool isCurrent = false;
  bool isFresh = false;
  bool isBusy = false;
  Diagnostics warnings = {};
};

PlotStanding standingOf(const ProbePlots::Subject& subject) {
  const auto of = [](const auto& measurement) {
    return PlotStanding{
        measurement.result().size(), measurement.isCurrent(), measurement.isFresh(),
        measurement.busy(),
        measurement.result().empty() ? Diagnostics{} : measurement.result().front().warnings};
  };
  const ProbePlot plot = subject.choices.probePlot;
  return plot == ProbePlot::Signal     ? of(subject.measurements.traces)
         : plot == ProbePlot::Spectrum ? of(subject.measurements.spectra)
                                       : of(subject.measurements.responses);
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
  ui::drawText(
      axes.rect.at({1, 0}) + dp(-5, 2), {1, 0},
      under ? fmt::format("{} at f = {}", numberLabel(under->y),
                          ui::quantity(under->x, Dimension::Frequency))
            : fmt::format("strongest at f = {}", ui::quantity(strongest, Dimension::Frequency)),
      current ? readingText() : ui::smallText());
}

// Returns the frequency that was clicked.
std::optional<double> drawResponse(const ui::Rect& area, const Plot& plot, double tuning,
                                   bool current) {
  ui::Axes axes = ui::axesIn(area, plot.range);
  axes.isLogarithmic = true;
  ui::drawAxes(axes, "f", "dB", true);
  ui::listControl("Response plot", axes.rect);
  if (const float x = axes.pixelOf({std::log10(tuning), 0}).x;
      x >= axes.rect.min.x && x <= axes.rect.max.x)
    ui::hairline({x, axes.rect.min.y}, {x, axes.rect.max.y}, ui::palette().muted);
  const auto draw = [&](const Path& points, ImU32 ink) {
    std::vector<double> heights(points.size());
    std::ranges::transform(points, heights.begin(), [](Vec2 point) { return point.y; });
    return ui::drawCurve(axes, heights, ink);
  };
  draw(plot.comparison, ui::palette().muted);
  const std::optional<Vec2> under = draw(plot.points, inkOf(current));
  if (!under) return std::nullopt;
  const double frequency = std::pow(10, under->x);
  ui::drawText(axes.rect.at({1, 0}) + dp(-5, 2), {1, 0},
               fmt::format("{} dB at {}", numberLabel(roundedTo(under->y, 0.1), 4),
                           ui::quantity(frequency, Dimension::Frequency, 4)),
               readingText());
  if (!ImGui::IsMouseClicked(ImGuiMouseButton_Left)) return std::nullopt;
  return roundedTo(frequency, std::pow(10, std::floor(under->x) - 3));
}

}  // namespace

void ProbePlots::draw(const Subject& subject) {
  const Scene& scene = subject.editor.scene();
  if (scene.probes.empty()) return;
  drawTitle(subject);
  if (subject.choices.probePlot == ProbePlot::Response) {
    if (!hasEndlessTone(scene))
      return ui::paragraph("A response needs an endless source, such as a tone.", ui::mutedText());
    editFrequencies("Sweep", subject.choices.frequencies, scene);
    drawComparison(subject);
  }
  for (std::size_t index = 0; index < subject.editor.scene().probes.size(); ++index) {
    drawHeading(subject, index);
    drawPlot(subject, index);
  }
  const PlotStanding standing = standingOf(subject);
  if (standing.isCurrent) drawWarnings(standing.warnings, subject.editor.scene());
  if (standing.isFresh && standing.isBusy) drawChecking();
}

void ProbePlots::drawTitle(const Subject& subject) const {
  const auto& [measurements, editor, viewer, choices, actions] = subject;
  startSection("Probes", dp(26));
  const bool ready = standingOf(subject).isCurrent;
  if (choices.probePlot == ProbePlot::Signal) {
    if (saveButton({"Save the signals", "As a CSV table of x, y, t and u."}, ready))
      actions.saveTable("probes", csvOf(measurements.traces.result()));
  } else if (choices.probePlot == ProbePlot::Spectrum) {
    if (saveButton({"Save the spectra", "As a CSV table of x, y, frequency and amplitude."}, ready))
      actions.saveTable("spectra", csvOf(measurements.spectra.result()));
  } else if (saveButton({"Save the responses", "As a CSV table of frequency, level and phase."},
                        ready)) {
    actions.saveTable("responses", csvOf(measurements.responses.result(), kept_));
  }
  ui::choose(probePlots, choices.probePlot, ui::availableWidth());
}

void ProbePlots::drawComparison(const Subject& subject) {
  const auto& responses = subject.measurements.responses;
  if (kept_.empty()) {
    const ui::Enabled enabled(responses.isCurrent());
    if (ui::button({"Keep this curve", "Then change the scene, and see the difference."}))
      kept_ = responses.result();
    return;
  }
  ui::choose(comparisons, showsLoss_, ui::availableWidth() - dp(30));
  ImGui::SameLine(0, dp(4));
  if (ui::iconButton({"Forget the kept curve", "Stop comparing."}, ui::Icon::Trash, false, 26)) {
    kept_.clear();
  } else if (kept_.front().frequencies != subject.choices.frequencies) {
    drawWarning(fmt::format("The kept curve is for {} to {}.",
                            ui::quantity(kept_.front().frequencies[0], Dimension::Frequency),
                            ui::quantity(kept_.front().frequencies[1], Dimension::Frequency)));
  }
}

Plot ProbePlots::plotAt(const Subject& subject, std::size_t index) const {
  const Measurements& measurements = subject.measurements;
  const bool isSi = ui::context().isSi;
  if (subject.choices.probePlot == ProbePlot::Signal)
    return plotOf(measurements.traces.result()[index], isSi);
  if (subject.choices.probePlot == ProbePlot::Spectrum)
    return plotOf(measurements.spectra.result()[index], isSi);
  return plotOf(measurements.responses.result()[index],
                index < kept_.size() ? &kept_[index] : nullptr, showsLoss_, isSi);
}

void ProbePlots::drawHeading(const Subject& subject, std::size_t index) const {
  Actions& actions = subject.actions;
  const std::string place = probePlacesOf(subject.editor.scene())[index].label(
      [](double number) { return ui::quantity(number, Dimension::Length, 4); });
  ImGui::PushID(static_cast<int>(index));
  ImGui::AlignTextToFramePadding();
  ui::text(fmt::format("Probe {} at {}", index + 1, place), ui::smallText());
  ui::alignRight(dp(26) * 3);
  const PlotStanding standing = standingOf(subject);
  offerPicture("Save the probe's plot", fmt::format("probe-{}", index + 1),
               standing.isCurrent && index < standing.count, actions,
               [&] { return plotAt(subject, index); });
  const ui::Enabled enabled(!actions.isRecording());
  if (ui::iconButton(
          {"Listen", "Play the wave here as sound, shifted by octaves if it could not be heard."},
          ui::Icon::Speaker, false, 26))
    actions.listenTo(index);
  ImGui::SameLine(0, 0);
  if (ui::iconButton({"Save the sound", "As a WAV file."}, ui::Icon::File, false, 26))
    actions.saveSoundOf(index);
  ImGui::PopID();
}

void ProbePlots::drawPlot(const Subject& subject, std::size_t index) const {
  const auto& [measurements, editor, viewer, choices, actions] = subject;
  const ui::Rect area =
      ui::reservePlot(choices.probePlot == ProbePlot::Response ? responseHeight : traceHeight);
  const PlotStanding standing = standingOf(subject);
  if (index >= standing.count) {
    ui::drawText(area.center(), {0.5F, 0.5F}, "Measuring…", ui::mutedText());
  } else if (choices.probePlot == ProbePlot::Spectrum) {
    const ProbeSpectrum& probe = measurements.spectra.result()[index];
    if (ImGui::IsItemVisible()) drawSpectrum(area, probe.spectrum, standing.isFresh);
    if (standing.isFresh && probe.cutOffAt) {
      drawWarning(fmt::format("Only the signal up to t = {} is counted. It was still ringing.",
                              ui::quantity(*probe.cutOffAt, Dimension::Time)));
    }
  } else if (!ImGui::IsItemVisible()) {
    return;
  } else if (choices.probePlot == ProbePlot::Signal) {
    const ProbeTrace& trace = measurements.traces.result()[index];
    ui::drawSignal(area, trace.times, trace.values, viewer.transport.time(),
                   inkOf(standing.isFresh));
  } else if (const std::optional<double> clicked =
                 drawResponse(area, plotAt(subject, index),
                              endlessFrequencies(editor.scene()).front(), standing.isFresh)) {
    editor.propose(tunedTo(editor.scene(), *clicked));
  }
}

}  // namespace farwave
