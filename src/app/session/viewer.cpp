#include "app/session/viewer.h"

#include <algorithm>
#include <cmath>
#include <glm/trigonometric.hpp>
#include <utility>

namespace farwave {
namespace {

// Crossings of the view for which a small scene's wave is given the linear part of the slider.
constexpr double leastCrossingsShown = 3;
// At the very end of what is solved, the scene already belongs to the next slab, and is blank.
constexpr double shortOfUnsolved = 1 - 1e-4;

std::optional<double> shortestEndlessPeriod(const Plan* plan) {
  if (plan == nullptr || !hasSettledWaves(*plan)) return std::nullopt;
  return 1 / std::ranges::max(settledFrequencies(*plan));
}

// Whether the user would see nothing of an edit unless the wave were sent again.
bool callsForReplay(const Viewer& viewer, Change change) {
  if (change == Change::None || viewer.transport.period()) return false;
  const Transport& transport = viewer.transport;
  const bool waveHasLeft = transport.time() >= viewer.timeOfLeaving().value_or(INFINITY);
  const bool firstWave = viewer.solve.plan() == nullptr && transport.time() == 0;
  return waveHasLeft || firstWave || (change == Change::Addition && transport.direction() > 0);
}

void takeView(Viewer& viewer, const View& view) {
  viewer.view.frame(view);
  viewer.view.setHeading(glm::radians(view.heading));
  viewer.quantity = view.intensity || view.decibels ? Quantity::Intensity : Quantity::Displacement;
  viewer.decibels = view.decibels;
  viewer.scattered = view.scattered;
  viewer.fixedRange = view.range;
  viewer.repeat = view.loop;
  if (viewer.solve.usesSingleChart()) viewer.solve.useSingleChart(false);
  viewer.solve.showSettled(view.settled);
  viewer.transport.replay(view.loop.value_or(Vec2{0})[0]);
  viewer.waitsAsOpened = view.paused;
  if (view.paused) viewer.transport.seek(view.time.value_or(0));
}

// At ∞ a fixed view is empty for good, so it goes with the front until the slider comes back.
void chaseToInfinity(Viewer& viewer) {
  const bool atInfinity = viewer.transport.isAtInfinity() && !viewer.transport.period();
  if (viewer.chasing && viewer.view.mode() != CameraMode::Follow) {
    // The user has chosen another camera, which stays until the slider has left ∞.
    viewer.chasing = atInfinity;
  } else if (viewer.chasing != atInfinity && (viewer.chasing || viewer.timeOfLeaving())) {
    viewer.chasing = atInfinity;
    viewer.view.setMode(atInfinity ? CameraMode::Follow : CameraMode::Fixed);
  }
}

}  // namespace

void Viewer::open(const Scene& scene) {
  solve.reset();
  view.restage(scene);
  fixedRange.reset();
  quantity = Quantity::Displacement;
  decibels = false;
  scattered = false;
  repeat.reset();
  chasing = false;
  const double crossing = view.fillingRadius() / (scene.waveSpeed > 0 ? scene.waveSpeed : 1);
  transport.setPeriod(std::nullopt);
  transport.setScale(TimeScale(crossing, crossing));
  transport.replay();
  if (scene.view) takeView(*this, *scene.view);
}

View Viewer::toKeep() const {
  const Camera camera = view.cameraFor(CameraMode::Fixed);
  const std::optional<Stage> stage = view.stageFor(CameraMode::Fixed);
  const bool paused = transport.direction() == 0;
  return {.center = camera.center,
          .halfWidth = camera.halfWidth,
          .aspect = static_cast<double>(view.size().x) / view.size().y,
          .camera = view.mode(),
          .heading = glm::degrees(view.heading()),
          .time = paused ? std::optional(transport.time()) : std::nullopt,
          .paused = paused,
          .loop = repeat,
          .settled = solve.wantsSettled(),
          .intensity = quantity == Quantity::Intensity,
          .scattered = scattered,
          .range = fixedRange,
          .decibels = decibels && quantity == Quantity::Intensity,
          .section = stage ? std::optional(stage->section) : std::nullopt,
          .depth = stage ? std::optional(stage->depth) : std::nullopt,
          .orbit = stage ? stage->orbit : std::nullopt};
}

void Viewer::advance(double seconds, bool loop) {
  const Solution& solution = *solve.state().solution;
  const double before = transport.time();

  transport.advance(
      seconds,
      {shortOfUnsolved * solution.solvedUntil(), timeOfLeaving().value_or(solution.resolvedUntil),
       loop, solve.state().solveSeconds / std::max<double>(1, solution.slabs.size())});
  if (repeat && view.mode() == CameraMode::Fixed && !transport.period() && before < (*repeat)[1] &&
      transport.time() >= (*repeat)[1])
    transport.replay((*repeat)[0]);
}

void Viewer::follow(const Document& document, bool playing) {
  const Scene& scene = document.scene();
  if ((scene.space == Space::Full) != view.stage().has_value()) {
    solve.reset();
    view.restage(scene);
    transport.replay();
  }
  const Change change = solve.takeEdit(document);
  if (const std::optional<Stage> stage = view.stage()) view.setSection(stage->section, scene);
  solve.setSection(view.stage() ? std::optional(view.stage().value().section) : std::nullopt,
                   dragsSection);
  if (!std::exchange(waitsAsOpened, false) && callsForReplay(*this, change))
    transport.replay(repeat.value_or(Vec2{0})[0]);

  if (solve.plan() != nullptr) chaseToInfinity(*this);
  solve.update({shotOfSection(shot()), playing ? transport.direction() : 0, orbiting});
  const auto& solution = solve.state().solution;
  if (solution) transport.setPeriod(solve.period());
  transport.setTonePeriod(view.mode() == CameraMode::Fixed ? shortestEndlessPeriod(solve.plan())
                                                           : std::nullopt);
  if (transport.period()) {
    transport.setScale(TimeScale(crossingTime(), leastCrossingsShown * crossingTime()));
  } else if (repeat) {
    transport.setScale(TimeScale(crossingTime(), (*repeat)[1]));
  } else if (solution && !scrubbing && !document.isPreviewing()) {
    // The slider must not change under a hand that is dragging it or the scene.
    const double crossing = crossingTime();
    // How long waves linger is known only at the end of a solve. Until then the last answer is the
    // best guess.
    const double guess = solution->finished ? 0 : transport.scale().linearEnd();
    transport.setScale(TimeScale(crossing, std::max({TimeScale(*solution).linearEnd(),
                                                     leastCrossingsShown * crossing, guess})));
  }
}

Shot Viewer::shot() const {
  return {view.camera(), transport.time(), view.size(), quantity, scattered && hasPlaneWave(),
          view.stage()};
}

std::vector<Shot> Viewer::shotsOnView(bool playing) const {
  constexpr int moments = 16;
  const auto& solution = solve.state().solution;
  if (!solution) return {};
  const Shot now = shotOfSection({.camera = view.camera(),
                                  .time = transport.time(),
                                  .size = view.size(),
                                  .stage = view.stage()});
  if (!playing && !transport.period()) {
    const bool lost = view.mode() == CameraMode::Fixed && now.time >= solution->resolvedUntil;
    return lost ? std::vector<Shot>{} : std::vector{now};
  }
  const double end =
      transport.period().value_or(std::min(transport.scale().linearEnd(), solution->resolvedUntil));
  std::vector<Shot> shots(moments, now);
  for (int i = 0; i < moments; ++i) shots[i].time = end * (i + 0.5) / moments;
  return shots;
}

Look Viewer::look(const Settings& settings) const {
  return {.theme = settings.theme,
          .colorMap = settings.colorMap,
          .range = fixedRange,
          .axes = settings.axes,
          .colorBar = settings.colorBar,
          .timeStamp = false,
          .outOfDate = solve.isOutOfDate(),
          .decibels = decibels && quantity == Quantity::Intensity};
}

Units Viewer::units() const { return solve.plan() != nullptr ? solve.plan()->units : Units{}; }

bool Viewer::hasPlaneWave() const {
  const auto isPlane = [](const Source& source) {
    return std::holds_alternative<PlaneWave>(source);
  };
  return solve.plan() != nullptr && std::ranges::any_of(solve.plan()->scene.sources, isPlane);
}

double Viewer::crossingTime() const {
  return std::max(units().radius, view.fillingRadius()) / units().waveSpeed;
}

std::optional<double> Viewer::timeOfLeaving() const {
  const Camera camera = view.camera();
  const auto& solution = solve.state().solution;
  const bool mayBeTrapped =
      solution && (!solution->finished || std::isfinite(solution->resolvedUntil));
  if (camera.mode != CameraMode::Fixed || mayBeTrapped) return std::nullopt;
  if (solution && hasSettledWaves(*solution->plan)) return std::nullopt;
  const double toCorner = camera.halfWidth * glm::length(Vec2(view.size())) / view.size().x;
  const double farthest = glm::distance(camera.center, units().center) + toCorner + units().radius;
  return std::max(
      {transport.scale().linearEnd(), farthest / units().waveSpeed, repeat.value_or(Vec2{0})[1]});
}

}  // namespace farwave
