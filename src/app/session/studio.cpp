#include "app/session/studio.h"

#include <utility>

#include "app/editor/item_names.h"
#include "app/editor/revolution.h"
#include "app/editor/space_edits.h"
#include "app/editor/tuning.h"
#include "platform/system.h"

namespace farwave {
namespace {

template <typename Request>
std::optional<Request> onlyIf(bool wanted, Request request) {
  return wanted ? std::optional(std::move(request)) : std::nullopt;
}

void updateScreen(Studio& studio, const SolveOnShow& solve, bool pictureIsDone) {
  const std::optional<Gauge>& screen = studio.editor.scene().screen;
  if (!screen || !(screen->length() > 0)) return studio.measurements.screen.clear();
  const Viewer& viewer = studio.viewer;
  // The intensity of a settled pattern is the same at all times.
  const bool settled = solve.plan->options.steady;
  const bool timeRuns = !settled && (studio.isPlaying() || viewer.scrubbing);
  studio.measurements.screen.update(
      {.request = {solve, viewer.solve.generationOnShow(), *screen, viewer.shot().scattered,
                   Vec2(settled ? 0 : viewer.transport.time())},
       .solved = viewer.solve.state().upToDate,
       .dragging = studio.editor.document().isPreviewing(),
       .timeInPlay = timeRuns ? viewer.transport.scale().linearEnd() : 0,
       .mayRefine = pictureIsDone});
}

void updateResonances(Studio& studio) {
  std::optional<SweepRequest>& request = studio.shell.measure.resonances;
  if (request && request->scene != withoutSources(studio.viewer.solve.physics())) request.reset();
  if (!request) return studio.measurements.resonances.clear();
  try {
    studio.measurements.resonances.update(request);
  } catch (const std::exception& failure) {
    request.reset();
    studio.notices.complain(inWindowWords(failure, studio.editor.scene()));
  }
}

void updateResponses(Studio& studio, bool wanted) {
  const LiveSolve& solve = studio.viewer.solve;
  std::optional<SweepRequest> request;
  if (wanted && hasEndlessTone(solve.physics()) && !studio.editor.scene().probes.empty()) {
    std::optional<Vec2>& frequencies = studio.shell.measure.frequencies;
    if (!frequencies) frequencies = usualFrequenciesOf(solve.physics());
    request = sweepRequestFor(solve.physics(), solve.options(), *frequencies);
    request->probes = probePlacesOf(studio.editor.scene());
  }
  studio.measurements.responses.update(request);
}

void updateMeasurements(Studio& studio) {
  Measurements& measurements = studio.measurements;
  updateResonances(studio);
  const std::optional<MeasureRequest> request = studio.measureRequest();
  if (!request) return measurements.clear();
  const SimulationState& state = studio.viewer.solve.state();
  // Measuring takes a solve of its own, which lets a short one of the picture finish first.
  const bool pictureIsDone =
      state.refined && (state.solution->finished || state.solveSeconds >= longSolveSeconds);
  const bool inTab = pictureIsDone && studio.shell.tab == Tab::Measure && !studio.shell.presenting;
  const bool probesRest = inTab && !studio.editor.document().isPreviewing();
  using enum MeasureChoices::ProbePlot;
  const MeasureChoices::ProbePlot plot = studio.shell.measure.probePlot;
  measurements.traces.update(onlyIf(probesRest && plot == Signal, *request));
  measurements.spectra.update(onlyIf(probesRest && plot == Spectrum, *request));
  // It does not wait for the picture, which a click on its plot has solved again.
  updateResponses(studio, plot == Response && studio.shell.tab == Tab::Measure &&
                              !studio.shell.presenting && !studio.editor.document().isPreviewing());
  measurements.pattern.update(onlyIf(inTab, request->solve));
  measurements.pointer.update(pictureIsDone && !studio.isPlaying() && hasThreads()
                                  ? studio.pointerRequest()
                                  : std::nullopt);
  updateScreen(studio, request->solve, pictureIsDone);
}

// The check comes after all that the user is waiting for. A draft, which is chosen for speed, has
// it only while the error is on show. So does a page with one thread, which it would hold up.
void checkWhenIdle(Studio& studio) {
  Viewer& viewer = studio.viewer;
  const Plan* plan = viewer.solve.plan();
  const bool wanted = plan != nullptr &&
                      ((plan->tolerance > 0 && hasThreads()) || studio.shell.tab == Tab::Details);
  const bool idle = !viewer.scrubbing && !studio.editor.document().isPreviewing() &&
                    !studio.measurements.busy() && !studio.shell.exporting;
  viewer.solve.check(wanted && idle ? viewer.shotsOnView(viewer.transport.direction() != 0)
                                    : std::vector<Shot>{});
}

// The switch must not say that the paper's method is in use when it is not.
void leaveDeclinedMethod(Studio& studio) {
  LiveSolve& solve = studio.viewer.solve;
  if (!solve.usesSingleChart() || !solve.state().upToDate || solve.isDue() ||
      solve.plan() == nullptr || studio.editor.document().isPreviewing())
    return;
  const Diagnostics& warnings = solve.plan()->warnings;
  const auto objection = std::ranges::find(warnings, Code::SingleChartDeclined, &Diagnostic::code);
  if (objection == warnings.end()) return;
  studio.notices.warn(inWindowWords(*objection, studio.editor.scene()));
  solve.useSingleChart(false);
}

}  // namespace

Studio::Studio(const Setup& setup)
    : safekeeping(setup.configurationFolder, setup.wake),
      settings(safekeeping.storedSettings()),
      viewer(setup.wake, setup.solve, setup.budget.value_or(settings.memoryBudget())),
      measurements(setup.wake),
      importing(setup.wake),
      recording(setup.wake),
      clipboard(setup.clipboard),
      play(setup.play),
      site(setup.site) {
  if (safekeeping.offer() != nullptr) shell.sheet = Sheet::Recovery;
}

void Studio::update(double seconds) {
  for (const auto& action : std::exchange(waiting, {})) notices.attempt(action);
  notices.attempt([&] { importing.deliver(); });
  notices.attempt([&] { recording.deliver(); });
  notices.expire(Clock::now());

  if (isPlaying()) viewer.advance(seconds, settings.loop);
  updateSolve();
  notices.attempt([&] { updateMeasurements(*this); });
  notices.attempt([&] { checkWhenIdle(*this); });
  notices.attempt([&] { safekeeping.update(editor.document(), settings); });
}

void Studio::updateSolve() {
  // The cut-away view is of the fixed camera, and nothing can be drawn in it.
  if (!hasAxis(editor.scene()) || editor.tool() != Tool::Select ||
      viewer.view.mode() != CameraMode::Fixed)
    viewer.cutaway.reset();
  viewer.follow(editor.document(), isPlaying());
  if (!offersTool(editor.scene(), editor.tool())) editor.chooseTool(Tool::Select);
  editor.setStage(viewer.view.stage());
  leaveDeclinedMethod(*this);
}

std::optional<MeasureRequest> Studio::measureRequest() const {
  const std::optional<SolveOnShow> solve = viewer.solve.onShow();
  if (!solve) return std::nullopt;
  return MeasureRequest{*solve, probePlacesOf(editor.scene()),
                        viewer.transport.scale().linearEnd()};
}

std::optional<PointerRequest> Studio::pointerRequest() const {
  const std::optional<SolveOnShow> solve = viewer.solve.onShow();
  if (!solve || !viewer.hovered) return std::nullopt;
  return PointerRequest{*solve, *viewer.hovered, viewer.shot()};
}

std::optional<PointerReading> Studio::valueAtPointer() const {
  const auto& pointer = measurements.pointer;
  const bool answers =
      viewer.solve.state().upToDate && pointer.answered() && pointer.answered() == pointerRequest();
  return answers ? std::optional(pointer.result()) : std::nullopt;
}

bool Studio::isPlaying() const {
  return viewer.transport.direction() != 0 && shell.sheet == Sheet::None &&
         viewer.solve.state().solution != nullptr && !viewer.solve.isOutOfDate();
}

}  // namespace farwave
