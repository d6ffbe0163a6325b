#include "app/session/studio.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace farwave {
namespace {

// Crossings of the view for which a small scene's wave is given the linear part of the slider.
constexpr double leastCrossingsShown = 3;

// Whether the user would see nothing of an edit unless the wave were sent again.
bool callsForReplay(const Studio& studio, Change change) {
  if (change == Change::None) return false;
  const Transport& transport = studio.transport;
  const bool waveHasLeft = transport.time() >= studio.timeOfLeaving().value_or(INFINITY);
  const bool firstWave = studio.solve.plan() == nullptr && transport.time() == 0;
  return waveHasLeft || firstWave || (change == Change::Addition && transport.direction() > 0);
}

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
    const Solution& solution = *solve.state().solution;
    transport.advance(seconds, {solution.solvedUntil(),
                                timeOfLeaving().value_or(solution.resolvedUntil), settings.loop});
  }
  updateSolve();
  notices.attempt([&] { updateMeasurements(*this); });
  notices.attempt([&] { safekeeping.update(editor.document(), settings); });
}

void Studio::updateSolve() {
  if (callsForReplay(*this, solve.takeEdit(editor.document()))) transport.replay();
  solve.setBudget(budget());
  solve.update({shot(), isPlaying() ? transport.direction() : 0, orbiting});
  const auto& solution = solve.state().solution;
  // The slider must not change under a hand that is dragging it or the scene.
  if (solution && !scrubbing && !editor.document().isPreviewing()) {
    const double crossing = crossingTime();
    // How long waves linger is known only at the end of a solve. Until then the last answer is the
    // best guess.
    const double guess = solution->finished ? 0 : transport.scale().linearEnd();
    transport.setScale(TimeScale(crossing, std::max({TimeScale(*solution).linearEnd(),
                                                     leastCrossingsShown * crossing, guess})));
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

double Studio::crossingTime() const {
  return std::max(units().radius, view.fillingRadius()) / units().waveSpeed;
}

std::optional<double> Studio::timeOfLeaving() const {
  const Camera camera = view.camera();
  const auto& solution = solve.state().solution;
  const bool mayBeTrapped =
      solution && (!solution->finished || std::isfinite(solution->resolvedUntil));
  if (camera.mode != CameraMode::Fixed || mayBeTrapped) return std::nullopt;
  const double toCorner = camera.halfWidth * glm::length(Vec2(view.size())) / view.size().x;
  const double farthest = glm::distance(camera.center, units().center) + toCorner + units().radius;
  return std::max(transport.scale().linearEnd(), farthest / units().waveSpeed);
}

std::optional<Item> Studio::culprit() const {
  const auto item = solve.problem() ? solve.problem()->culprit : std::nullopt;
  return item && allItems(editor.scene()).contains(*item) ? item : std::nullopt;
}

bool Studio::isPlaying() const {
  return transport.direction() != 0 && sheet == Sheet::None && solve.state().solution != nullptr;
}

}  // namespace farwave
