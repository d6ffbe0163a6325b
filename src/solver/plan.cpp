#include "solver/plan.h"

#include <algorithm>

#include "platform/memory.h"
#include "scene/incident.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"
#include "solver/planning/bandwidth.h"
#include "solver/planning/cell.h"
#include "solver/planning/cost.h"
#include "solver/planning/enclosing_circle.h"
#include "solver/planning/mirror.h"
#include "solver/planning/single_chart.h"
#include "solver/planning/speeds.h"
#include "solver/planning/texture.h"
#include "solver/planning/warnings.h"
#include "solver/problem/standards.h"

namespace farwave {
namespace {

// A grid this wide takes gigabytes, and hours for one crossing.
constexpr double mostCellsPerRadius = 2000;
// Below this, float's rounding is much of what moves.
constexpr double leastRingDownAmplitude = 4e-6;
// A scene much smaller than its waves is given room, so that a chart lasts a fair part of one.
constexpr double leastWidthsPerRadius = 2;

// Sets the plan's cost. Returns the limit that it is past, if any.
std::optional<Diagnostic> measure(Plan& plan) {
  const SolveOptions& options = plan.options;
  const bool single = plan.method == Method::SingleChart;
  const double shortest =
      plan.excitation.shortestWave * (plan.speeds.slowest / plan.scene.waveSpeed);
  const double across = 2 * plan.units.radius;
  if (!(across / plan.cell <= 2 * mostCellsPerRadius) && !(single && options.grid))
    return {
        {Code::TooManyCells, {}, {shortest, across, across / plan.cell, 2 * mostCellsPerRadius}}};
  single ? measureSingleChart(plan) : measureCost(plan);
  // The rest is for the results, and for other programs.
  constexpr double shareOfMachine = 0.75;
  const double limit =
      options.memoryLimit > 0 ? options.memoryLimit : shareOfMachine * usableMemory();
  if (plan.cost.solveBytes <= limit) return std::nullopt;
  constexpr double megabyte = 1 << 20;
  return {{Code::TooMuchMemory, {}, {shortest, plan.cost.solveBytes / megabyte, limit / megabyte}}};
}

void refuseIfTooLarge(Plan& plan, const BandwidthEstimate& estimate) {
  std::optional<Diagnostic> excess = measure(plan);
  if (!excess) return;
  excess->items = {estimate.narrowest};
  excess->advice = plan.options.grid   ? Advice::SmallerGrid
                   : plan.options.cell ? Advice::LargerCell
                                       : Advice::LongerWave;
  throw Refusal(*excess);
}

void setTolerance(Plan& plan) {
  // What is let go, or has not settled, is a small part of the error.
  constexpr double ringDownShare = 2.0 / 15;
  const SolveOptions& options = plan.options;
  const Standards standards = standardsFor(options.quality);
  if (options.tolerance && !(*options.tolerance > 0 && *options.tolerance < 1))
    throw Refusal({Code::BadTolerance, {}, {*options.tolerance}});
  const bool oneSolve = options.cell || options.grid || options.charts == 1;
  plan.tolerance = options.tolerance.value_or(oneSolve ? 0 : standards.tolerance);
  plan.ringDownAmplitude = std::clamp(ringDownShare * options.tolerance.value_or(1),
                                      leastRingDownAmplitude, standards.ringDownAmplitude);
}

Diagnostics fillTexture(Plan& plan) {
  std::vector<Obstacle>& obstacles = plan.scene.obstacles;
  if (!plan.unfilledObstacles.empty()) obstacles = plan.unfilledObstacles;
  plan.unfilledObstacles = obstacles;
  Diagnostics warnings = fillFineTexture(obstacles, plan.units, plan.cell);
  if (warnings.empty()) plan.unfilledObstacles.clear();
  return warnings;
}

void pickSteadyFrequency(Plan& plan) {
  if (!hasEndlessTone(plan.scene)) throw Refusal({Code::NoEndlessTone});
  std::optional<double>& picked = plan.options.steadyFrequency;
  if (picked) picked = endlessFrequencyAt(plan.scene, *picked);
}

void warnOfCoarseness(const BandwidthEstimate& estimate, Plan& plan) {
  const double draftCell = widthInMedia(plan) / standardsFor(Quality::Draft).cellsPerWidth;
  if (plan.cell <= 1.25 * draftCell) return;
  plan.warnings.push_back({Code::CellTooCoarse,
                           {estimate.narrowest},
                           {plan.excitation.shortestWave, plan.cell, draftCell}});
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
  const double quickening = findSpeeds(plan, stop);
  const BandwidthEstimate estimate =
      estimateBandwidth(plan.scene, plan.units, plan.speeds.slowest, stop);
  if (stop.stop_requested()) return;

  plan.firstChart = chartOfUnitDisc(scene.space);
  // With nothing to resolve, the scene may be as large as its waves.
  if (!scatters(plan.scene) && std::isfinite(estimate.width)) {
    plan.units.radius = std::max(circle.radius, leastWidthsPerRadius * estimate.width);
  }
  plan.sectors = sectorsOf(scene);
  for (const Source& source : scene.sources) {
    if (const auto* wave = std::get_if<PlaneWave>(&source))
      std::ranges::move(incidentsOf(*wave, plan.sectors, plan.units, 1),
                        std::back_inserter(plan.incidents));
  }
  plan.excitation.amplitude = estimate.amplitude > 0 ? estimate.amplitude : 1;
  plan.excitation.end = estimate.end;
  plan.excitation.valueProbes = estimate.valueProbes;
  for (const Episode& episode : estimate.episodes)
    plan.excitation.episodes.emplace_back(episode.begin, episode.end);
  plan.excitation.shortestWave =
      std::min(estimate.shortestWave() / quickening, std::numeric_limits<double>::max());
  plan.warnings.insert(plan.warnings.end(), estimate.warnings.begin(), estimate.warnings.end());
  plan.cell = cellFor(plan);
  plan.tailCell = tailCellFor(plan);
  if (options.charts == 1) {
    const std::optional<Diagnostic> objection = objectionToSingleChart(plan);
    if (objection) plan.warnings.push_back(*objection);
    if (!objection) plan.method = Method::SingleChart;
  }
  refuseIfTooLarge(plan, estimate);
  warnOfCutSources(plan.scene, plan.warnings);
  if (plan.method == Method::SingleChart) return;
  std::ranges::move(fillTexture(plan), std::back_inserter(plan.warnings));
  if (plan.tolerance == 0) warnOfCoarseness(estimate, plan);
}

}  // namespace

std::optional<Plan> makePlan(const Scene& scene, const SolveOptions& options,
                             const std::stop_token& stop) {
  Plan plan;
  plan.scene = !scene.parts.empty() && scene.pieces == PieceCounts{} ? withPieces(scene) : scene;
  plan.options = options;
  const Diagnostics dropped = scene.space == Space::Plane ? Diagnostics{} : mirrorInAxis(plan);
  refusingAsDrawn(plan, [&] { complete(plan, stop); });
  if (stop.stop_requested()) return std::nullopt;
  for (Diagnostic& warning : plan.warnings) warning = asDrawn(plan, warning);
  plan.warnings.insert(plan.warnings.begin(), dropped.begin(), dropped.end());
  return plan;
}

Plan makePlan(const Scene& scene, const SolveOptions& options) {
  return *makePlan(scene, options, {});
}

std::optional<Plan> withCell(Plan plan, double cell) {
  const double ratio = cell / plan.cell;
  plan.cell = cell;
  plan.tailCell = std::max(ratio * plan.tailCell, plan.units.radius / mostTailCellsPerRadius / 1.5);
  plan.ringDownAmplitude =
      std::max(std::pow(ratio, 3) * plan.ringDownAmplitude, leastRingDownAmplitude);
  plan.options.grid.reset();
  if (plan.method == Method::Matching && plan.options.charts == 1) plan.options.charts.reset();
  if (measure(plan)) return std::nullopt;
  if (plan.method == Method::Matching) fillTexture(plan);
  return plan;
}

}  // namespace farwave
