// Times the solves that the window makes, volumes included, and prints the figures as JSON.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <string>

#include "gallery/gallery.h"
#include "platform/parallel.h"
#include "playback/record_cache.h"
#include "playback/time_scale.h"
#include "solver/core/grid_operator.h"
#include "solver/coupled_stepper.h"

namespace farwave {
namespace {

// In scene units: twice as long as a wave that is not trapped stays among the obstacles.
constexpr double playedSpan = 12;

// From the scene to the last slab that this scene time needs, under the window's memory budget.
double secondsToSolve(const Scene& scene, double sceneTime) {
  const auto start = std::chrono::steady_clock::now();
  const MemoryBudget budget;
  RecordCache cache(makePlan(scene, {}), budget, RecordCache::Slice::With);
  const Solution& solution = cache.solution();
  while (!solution.finished &&
         solution.solvedUntil() < sceneTime * solution.plan->units.duration()) {
    cache.solveNext({});
    cache.fit(budget.records(), {});
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// A double slit 16 wavelengths wide, from the scene to its volumes.
double secondsToSettle() {
  Scene scene{1, {PlaneWave{.burst = {8, Burst::endless}}}};
  for (const Vec2 ends : {Vec2{-1, -0.25}, {-0.15, 0.15}, {0.25, 1}})
    scene.obstacles.emplace_back().shape = Wall{{{0, ends[0]}, {0, ends[1]}}, 0.02};
  const auto start = std::chrono::steady_clock::now();
  RecordCache(makePlan(scene, {.steady = true}), {}, RecordCache::Slice::With).solveNext({});
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <class Measure>
double medianOf(Measure measure) {
  std::array<double, 9> values{};
  std::ranges::generate(values, measure);
  std::ranges::sort(values);
  return values[values.size() / 2];
}

// On one thread: all that a stepper does, against the steps of its core alone.
double outsideOverCore() {
  CoupledStepper stepper(makePlan(demoScene(), {}), {});
  const CoreLayout& layout = stepper.layout();
  Leapfrog leapfrog(gridOperator(stepper.grid(), layout.timeStep));
  StepperState state = stepper.stateFrom(0);
  double ratio = 0;
  withThreads(1, [&] {
    ratio = medianOf([&] {
      const auto start = std::chrono::steady_clock::now();
      stepper.advance(state, [](const StepperState&) {}, {});
      CoreFields fields = state.fields;
      const auto middle = std::chrono::steady_clock::now();
      withTeam([&] {
        for (int step = 0; step < layout.stepsPerInterval(); ++step)
          leapfrog.step(fields, layout.outerRadius - step * layout.timeStep);
      });
      return std::chrono::duration<double>(middle - start) /
                 (std::chrono::steady_clock::now() - middle) -
             1;
    });
  });
  return ratio;
}

void run() {
  std::pair<double, std::string> slowest;
  for (const GalleryEntry& entry : galleryEntries()) {
    if (entry.scene.space != Space::Full)
      slowest = std::max(slowest, {secondsToSolve(entry.scene, playedSpan), entry.name});
  }
  fmt::print(R"json({{
  "Everything outside the core, against the core's own time": [{}, "times"],
  "The demo solved for all time, volumes included": [{}, "s"],
  "The settled pattern of a double slit 16 wavelengths wide": [{}, "s"],
  "Solving against playback, on the slowest flat gallery scene ({})": [{}, "times faster"]
}}
)json",
             outsideOverCore(), medianOf([] { return secondsToSolve(demoScene(), INFINITY); }),
             medianOf(secondsToSettle), slowest.second,
             playedSpan / TimeScale::radiiPerSecond / slowest.first);
}

}  // namespace
}  // namespace farwave

int main() { farwave::run(); }
