#include "app/session/studio.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace farwave {
namespace {

void updateMeasurements(Studio& studio) {
  const SimulationState& state = studio.solve.state();
  if (!state.solution) {
    studio.traces.clear();
    studio.pattern.clear();
    return;
  }
  std::optional<MeasureRequest> request;
  if (studio.tab == Tab::Measure && state.refined && state.solution->finished) {
    request = {state.solution->plan, studio.editor.scene().probes,
               studio.transport.scale().linearEnd()};
  }
  studio.traces.update(studio.editor.document().isPreviewing() ? std::nullopt : request);
  if (request) request->probes.clear();
  studio.pattern.update(request);
}

}  // namespace

Studio::Studio(const Setup& setup)
    : safekeeping(setup.configurationFolder, setup.wake),
      settings(safekeeping.storedSettings()),
      budgetOverride(setup.budget),
      solve(setup.wake, setup.solve, budget()),
      traces(traceProbes, setup.wake),
      pattern(radiationPattern, setup.wake),
      importing(setup.wake),
      clipboard(setup.clipboard) {
  if (safekeeping.offer() != nullptr) sheet = Sheet::Recovery;
}

void Studio::update(double seconds) {
  for (const auto& action : std::exchange(waiting, {})) notices.attempt(action);
  notices.attempt([&] { importing.deliver(); });
  notices.expire(Clock::now());

  if (isPlaying()) {
    transport.advance(seconds,
                      {solve.state().solution->solvedUntil(), timeOfLeaving(), settings.loop});
  }
  updateSolve();
  notices.attempt([&] { updateMeasurements(*this); });
  notices.attempt([&] { safekeeping.update(editor.document(), settings); });
}

void Studio::updateSolve() {
  const bool edited = solve.takeEdit(editor.document());
  // An edit would show nothing before there is a wave, or once the wave has left the view.
  const bool waveHasLeft = transport.time() >= timeOfLeaving().value_or(INFINITY);
  const bool firstWave = solve.plan() == nullptr && transport.time() == 0;
  if (edited && (waveHasLeft || firstWave)) transport.replay();

  solve.setBudget(budget());
  solve.update({shot(), isPlaying() ? transport.direction() : 0, orbiting});
  const auto& solution = solve.state().solution;
  // The slider must not change under a hand that is dragging it or the scene.
  if (solution && !scrubbing && !editor.document().isPreviewing()) {
    transport.setScale(TimeScale(*solution));
  }
}

Shot Studio::shot() const { return {view.camera(), transport.time(), view.size(), quantity}; }

Look Studio::look() const {
  return {.theme = settings.theme,
          .colorMap = settings.colorMap,
          .range = fixedRange,
          .axes = settings.axes,
          .colorBar = settings.colorBar,
          .timeStamp = false};
}

MemoryBudget Studio::budget() const {
  return budgetOverride.value_or(
      MemoryBudget{static_cast<std::size_t>(settings.memoryMegabytes) * MemoryBudget::megabyte});
}

Units Studio::units() const { return solve.plan() != nullptr ? solve.plan()->units : Units{}; }

std::optional<double> Studio::timeOfLeaving() const {
  const Camera camera = view.camera();
  if (camera.mode != CameraMode::Fixed) return std::nullopt;
  const double toCorner = camera.halfWidth * glm::length(Vec2(view.size())) / view.size().x;
  const double farthest = glm::distance(camera.center, units().center) + toCorner + units().radius;
  return std::max(transport.scale().linearEnd(), farthest / units().waveSpeed);
}

bool Studio::isPlaying() const {
  return transport.direction() != 0 && sheet == Sheet::None && solve.state().solution != nullptr;
}

}  // namespace farwave
