#include "solver/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/input_error.h"
#include "scene/geometry.h"
#include "scene/medium_speed.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"
#include "solver/mesh/zones.h"
#include "solver/planning/core_layout.h"
#include "solver/planning/cost.h"
#include "solver/planning/enclosing_circle.h"
#include "solver/planning/machine.h"
#include "solver/planning/mirror.h"
#include "solver/planning/standards.h"
#include "solver/planning/survey.h"
#include "solver/planning/texture.h"
#include "solver/planning/warnings.h"
#include "solver/published/planning.h"
#include "solver/source/incident.h"

namespace farwave {
namespace {

constexpr double leastCellsPerRadius = 8;
constexpr double mostCellsPerRadius = 2000;
constexpr double mostWakeCellsPerRadius = 64;
constexpr double mostSpeedRatio = 1000;
constexpr int leastGrid = 121;
// Below this, float's rounding is much of what moves.
constexpr double leastCalmAmplitude = 4e-6;
// A scene much smaller than its waves is given room, so that a chart lasts a fair part of one.
constexpr double leastWidthsPerRadius = 2;
// Of the chart that the side views show. It is the published one, whose base the scene half fills.
constexpr double coneHeight = 2;

// Finds the slowest and the fastest speed. Returns by how much the media can shorten a wave: a
// pulse that starts in a fast one has the higher frequencies of that.
double surveyMedia(Plan& plan, const std::stop_token& stop) {
  const Scene& scene = plan.scene;
  plan.slowestSpeed = plan.fastestSpeed = scene.waveSpeed;
  int densest = 0;
  for (const Medium& medium : scene.media)
    densest = std::max(densest, zoneOfDensity(medium.density));
  if (densest > 0) plan.fastestLightSpeed = scene.waveSpeed;
  double atRelease = scene.waveSpeed;
  for (std::size_t i = 0; i < scene.media.size() && !stop.stop_requested(); ++i) {
    const SpeedSpan span = speedSpan(scene.media[i], scene.waveSpeed);
    if (span.fastest > mostSpeedRatio * scene.waveSpeed) {
      throw InputError(fmt::format(
          "media[{}].speed: reaches {:.3g}, and the limit is {:g} times wave_speed, as the time "
          "step follows it",
          i, span.fastest, mostSpeedRatio));
    }
    plan.slowestSpeed = std::min(plan.slowestSpeed, span.slowest);
    plan.fastestSpeed = std::max(plan.fastestSpeed, span.fastest);
    if (zoneOfDensity(scene.media[i].density) < densest)
      plan.fastestLightSpeed = std::max(plan.fastestLightSpeed, span.fastest);
    const auto startsInside = [&](const Source& source) {
      const Footprint print = footprint(source);
      return burstOf(source) == nullptr && !std::holds_alternative<PlaneWave>(source) &&
             signedDistance(scene.media[i].shape, (print.from + print.to) / 2.0) <
                 print.radius + glm::distance(print.from, print.to) / 2;
    };
    if (span.fastest > atRelease && std::ranges::any_of(scene.sources, startsInside))
      atRelease = span.fastest;
  }
  return atRelease / scene.waveSpeed;
}

// The core is wider than the scene by a margin that itself depends on the cell.
double cellForGrid(Plan plan, int grid) {
  if (grid < leastGrid)
    throw InputError(fmt::format("--grid: must be at least {}, not {}", leastGrid, grid));
  double cells = grid / 2.0;
  for (int round = 0; round < 6; ++round) {
    plan.cell = plan.units.radius / cells;
    cells += (grid / 2.0 - CoreLayout(plan).rimRadius) * 0.8;
  }
  return plan.units.radius / cells;
}

double widthInMedia(const Plan& plan) {
  return widthOfWave(plan.shortestWave) * (plan.slowestSpeed / plan.scene.waveSpeed);
}

double cellFor(const Plan& plan) {
  const SolveOptions& options = plan.options;
  const double radius = plan.units.radius;
  if (options.grid) return cellForGrid(plan, *options.grid);
  if (options.cell) return std::min(*options.cell, radius / leastCellsPerRadius);
  const Standards standards = standardsFor(options.quality);
  // The energy of a Gaussian has the mean k² = (1 + d/2)/σ² in d dimensions.
  const double shorter = plan.units.space == Space::Plane ? 1 : std::sqrt(2.5 / 2);
  return std::min(widthInMedia(plan) / shorter / standards.cellsPerWidth,
                  radius / (scatters(plan.scene) ? standards.cellsPerRadius : leastCellsPerRadius));
}

// Fine enough that the walls take up a small share of the cells.
double wakeCellFor(const Plan& plan) {
  if (!scatters(plan.scene)) return plan.units.radius / leastCellsPerRadius;
  double length = 0;
  for (const Obstacle& obstacle : plan.scene.obstacles)
    length += boundaryLength(obstacle.shape) / plan.units.radius;
  const double least = standardsFor(plan.options.quality).wakeCellsPerRadius;
  return plan.units.radius /
         std::clamp(least / 2 * std::sqrt(length), least, mostWakeCellsPerRadius);
}

// Finds the plan's cost. Returns the limit that it is past, if any.
std::optional<std::string> measure(Plan& plan) {
  const SolveOptions& options = plan.options;
  const double cellsAcross = 2 * plan.units.radius / plan.cell;
  if (!(cellsAcross <= 2 * mostCellsPerRadius) && !(plan.published && options.grid)) {
    return fmt::format("the scene is {:.3g} wide, which is {:.3g} cells, and the limit is {:g}",
                       2 * plan.units.radius, cellsAcross, 2 * mostCellsPerRadius);
  }
  plan.published ? published::measure(plan) : measureCost(plan);
  constexpr double shareOfMachine = 0.75;
  const double limit =
      options.memoryLimit > 0 ? options.memoryLimit : shareOfMachine * usableMemory();
  if (plan.solveBytes <= limit) return std::nullopt;
  constexpr double megabyte = 1 << 20;
  return fmt::format("the solve needs {:.0f} MB of memory, and the limit is {:.0f} MB",
                     plan.solveBytes / megabyte, limit / megabyte);
}

void refuseIfTooLarge(Plan& plan, const Survey& survey) {
  const std::optional<std::string> excess = measure(plan);
  if (!excess) return;
  const SolveOptions& options = plan.options;
  const bool slowed = plan.slowestSpeed < plan.scene.waveSpeed;
  const std::string wayOut =
      options.grid ? "use a smaller --grid"
      : options.cell
          ? "use a larger --cell"
          : fmt::format(
                "the shortest wave, of {}, is {:.3g} long{}: lengthen it, make the scene "
                "smaller, or use a lower --quality or a --cell",
                survey.narrowest, plan.shortestWave * (plan.slowestSpeed / plan.scene.waveSpeed),
                slowed ? " in the slowest medium" : "");
  throw InputError(fmt::format("{}; {}", *excess, wayOut));
}

void setTolerance(Plan& plan) {
  // What is let go, or has not settled, is a small part of the error.
  constexpr double calmShare = 2.0 / 15;
  const SolveOptions& options = plan.options;
  const Standards standards = standardsFor(options.quality);
  if (options.tolerance && !(*options.tolerance > 0 && *options.tolerance < 1)) {
    throw InputError(fmt::format(
        "--tolerance: expected a fraction between 0 and 1, such as 0.01 for 1%, found {}",
        *options.tolerance));
  }
  const bool oneSolve = options.cell || options.grid || options.charts == 1;
  plan.tolerance = options.tolerance.value_or(oneSolve ? 0 : standards.tolerance);
  plan.calmAmplitude = std::clamp(calmShare * options.tolerance.value_or(1), leastCalmAmplitude,
                                  standards.calmAmplitude);
}

std::vector<std::string> fillTexture(Plan& plan) {
  std::vector<Obstacle>& obstacles = plan.scene.obstacles;
  if (!plan.unfilledObstacles.empty()) obstacles = plan.unfilledObstacles;
  plan.unfilledObstacles = obstacles;
  std::vector<std::string> warnings = fillFineTexture(obstacles, plan.units, plan.cell);
  if (warnings.empty()) plan.unfilledObstacles.clear();
  return warnings;
}

void pickSteadyFrequency(Plan& plan) {
  if (!hasEndlessTone(plan.scene))
    throw InputError(
        R"(sources: only an endless tone settles, and there is none; leave out a tone's "cycles")");
  std::optional<double>& picked = plan.options.steadyFrequency;
  if (picked) picked = endlessFrequencyAt(plan.scene, *picked);
}

void warnOfCoarseness(const Survey& survey, Plan& plan) {
  const double draftCell = widthInMedia(plan) / standardsFor(Quality::Draft).cellsPerWidth;
  if (plan.cell <= 1.25 * draftCell) return;
  plan.warnings.push_back(
      fmt::format("{}: its wave is {:.3g} long, too short for a cell of {:.3g}, so errors may be "
                  "above 10%; a draft would use {:.3g}",
                  survey.narrowest, plan.shortestWave, plan.cell, draftCell));
}

void complete(Plan& plan, const std::stop_token& stop) {
  const Scene& scene = plan.scene;
  const SolveOptions& options = plan.options;
  for (Source& source : plan.scene.sources) {
    if (auto* wave = std::get_if<PlaneWave>(&source)) wave->through = startOf(*wave, plan.scene);
  }
  if (options.steady) pickSteadyFrequency(plan);
  setTolerance(plan);
  const Circle circle = enclosingCircle(plan.scene);
  plan.units = {circle.center, circle.radius, scene.waveSpeed, scene.space};
  const double quickening = surveyMedia(plan, stop);
  const Survey survey = surveySources(plan.scene, plan.units, plan.slowestSpeed, stop);
  if (stop.stop_requested()) return;

  plan.firstChart = {-lift(coneHeight, 1), coneHeight, scene.space};
  // With nothing to resolve, the scene may be as large as its waves.
  if (!scatters(plan.scene) && std::isfinite(survey.width)) {
    plan.units.radius = std::max(circle.radius, leastWidthsPerRadius * survey.width);
  }
  plan.amplitude = survey.amplitude > 0 ? survey.amplitude : 1;
  plan.sourcesEnd = survey.end;
  plan.valueProbes = survey.valueProbes;
  for (const Episode& episode : survey.episodes)
    plan.episodes.emplace_back(episode.begin, episode.end);
  plan.shortestWave =
      std::min(survey.shortestWave() / quickening, std::numeric_limits<double>::max());
  plan.warnings.insert(plan.warnings.end(), survey.warnings.begin(), survey.warnings.end());
  plan.cell = cellFor(plan);
  plan.wakeCell = wakeCellFor(plan);
  plan.published = published::covers(plan);
  refuseIfTooLarge(plan, survey);
  warnOfCutSources(plan.scene, plan.warnings);
  if (plan.published) return;

  if (options.charts == 1) {
    plan.warnings.emplace_back(
        "one chart alone holds only short sources at rest, and thick, soft obstacles with wide "
        "gaps in one medium, so this scene is solved with the core");
  }
  for (std::string& warning : fillTexture(plan)) plan.warnings.push_back(std::move(warning));
  if (plan.tolerance == 0) warnOfCoarseness(survey, plan);
}

}  // namespace

std::vector<double> endlessFrequencies(const Scene& scene) {
  std::set<double> frequencies;
  for (const Source& source : scene.sources) {
    if (const Burst* burst = burstOf(source); burst != nullptr && burst->isEndless())
      frequencies.insert(burst->frequency);
  }
  return {frequencies.begin(), frequencies.end()};
}

// A frequency may have been typed with fewer digits than the scene's.
double endlessFrequencyAt(const Scene& scene, double asked) {
  const double nearest = std::ranges::min(
      endlessFrequencies(scene), {}, [&](double frequency) { return std::abs(frequency - asked); });
  if (std::abs(nearest / asked - 1) <= 1e-3) return nearest;
  throw InputError(fmt::format(
      "--frequency: no endless tone has the frequency {}; the nearest has {}", asked, nearest));
}

std::optional<Plan> makePlan(const Scene& scene, const SolveOptions& options,
                             const std::stop_token& stop) {
  Plan plan;
  plan.scene = !scene.parts.empty() && scene.pieces == PieceCounts{} ? withPieces(scene) : scene;
  plan.options = options;
  const std::vector<std::string> dropped =
      scene.space == Space::Plane ? std::vector<std::string>{} : mirrorInAxis(plan);
  refusingAsDrawn(plan, [&] { complete(plan, stop); });
  if (stop.stop_requested()) return std::nullopt;
  for (std::string& warning : plan.warnings) warning = asDrawn(plan, warning);
  plan.warnings.insert(plan.warnings.begin(), dropped.begin(), dropped.end());
  return plan;
}

Plan makePlan(const Scene& scene, const SolveOptions& options) {
  return *makePlan(scene, options, {});
}

std::optional<Plan> withCell(Plan plan, double cell) {
  const double ratio = cell / plan.cell;
  plan.cell = cell;
  plan.wakeCell = std::max(ratio * plan.wakeCell, plan.units.radius / mostWakeCellsPerRadius / 1.5);
  plan.calmAmplitude = std::max(std::pow(ratio, 3) * plan.calmAmplitude, leastCalmAmplitude);
  plan.options.grid.reset();
  if (!plan.published && plan.options.charts == 1) plan.options.charts.reset();
  if (measure(plan)) return std::nullopt;
  if (!plan.published) fillTexture(plan);
  return plan;
}

}  // namespace farwave
