#include "solver/plan.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "math/arithmetic.h"
#include "scene/cut_scene.h"
#include "scene/incident.h"
#include "scene/infinite.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"
#include "solver/planning/bandwidth.h"
#include "solver/planning/cell.h"
#include "solver/planning/cost.h"
#include "solver/planning/enclosing_circle.h"
#include "solver/planning/in_space.h"
#include "solver/planning/mirror.h"
#include "solver/planning/single_chart.h"
#include "solver/planning/speeds.h"
#include "solver/planning/texture.h"
#include "solver/planning/warnings.h"
#include "solver/problem/section_plan.h"
#include "solver/problem/standards.h"

namespace farwave {
namespace {

// A grid this wide takes gigabytes, and hours for one crossing.
constexpr double mostCellsPerRadius = 2000;
constexpr double mostCellsPerRadiusInSpace = 300;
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
  const double most =
      2 * (plan.units.space == Space::Full ? mostCellsPerRadiusInSpace : mostCellsPerRadius);
  if (!(across / plan.cell <= most) && !(single && options.grid))
    return {{Code::TooManyCells, {}, {shortest, across, across / plan.cell, most}}};
  single ? measureSingleChart(plan) : measureCost(plan);
  const double limit = memoryLimitOf(options);
  if (plan.cost.solveBytes <= limit) return std::nullopt;
  constexpr double megabyte = 1 << 20;
  return {{Code::TooMuchMemory, {}, {shortest, plan.cost.solveBytes / megabyte, limit / megabyte}}};
}

bool hasSignal(const Scene& scene, const ItemRef& item) {
  if (item.list == ItemRef::List::Obstacles)
    return scene.obstacles[item.index].burst.signal.get() != nullptr;
  const Burst* burst =
      item.index < scene.sources.size() ? burstOf(scene.sources[item.index]) : nullptr;
  return burst != nullptr && burst->signal;
}

void blameBody(const Plan& plan, Diagnostic& excess) {
  if (const auto [cell, item] = finestDetailOf(plan); cell <= plan.cell) {
    excess.items = {item};
    excess.advice = Advice::EnlargeBody;
  }
  if (const auto mesh = misfitMeshOf(plan)) {
    excess.items = {mesh->first};
    excess.values.resize(4);
    excess.values.push_back(mesh->second);
    excess.advice = Advice::ScaleMesh;
  }
}

void refuseIfTooLarge(Plan& plan, const BandwidthEstimate& estimate) {
  std::optional<Diagnostic> excess = measure(plan);
  if (!excess) return;
  excess->items = {estimate.narrowest};
  excess->advice = plan.options.grid                           ? Advice::SmallerGrid
                   : plan.options.cell                         ? Advice::LargerCell
                   : hasSignal(plan.scene, estimate.narrowest) ? Advice::FilterSignal
                                                               : Advice::LongerWave;
  if (plan.units.space == Space::Full && !plan.options.grid && !plan.options.cell)
    blameBody(plan, *excess);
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
  // The shape of a resonance has no phase, by which two solves could be compared.
  plan.tolerance =
      options.resonance ? 0 : options.tolerance.value_or(oneSolve ? 0 : standards.tolerance);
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

// A resonance needs no source.
void dropSources(Plan& plan) {
  plan.scene.sources.clear();
  for (Obstacle& obstacle : plan.scene.obstacles) {
    obstacle.value.clear();
    obstacle.burst = {};
  }
  if (!scatters(plan.scene)) throw Refusal({Code::NothingToRing});
  plan.options.steady = true;
  plan.options.steadyFrequency = plan.options.resonance;
}

void pickWhatSounds(Plan& plan) {
  if (plan.options.resonance) {
    dropSources(plan);
  } else if (plan.options.steady) {
    pickSteadyFrequency(plan);
  }
}

BandwidthEstimate bandwidthOf(const Plan& plan, const std::stop_token& stop) {
  if (!plan.options.resonance)
    return estimateBandwidth(plan.scene, plan.units, plan.speeds.slowest, stop);
  BandwidthEstimate estimate;
  estimate.width = widthOfWave(plan.scene.waveSpeed / *plan.options.resonance);
  estimate.narrowest.list =
      plan.scene.media.empty() ? ItemRef::List::Obstacles : ItemRef::List::Media;
  estimate.end = Burst::endless;
  return estimate;
}

// With nothing to resolve, the scene may be as large as its waves. A point has no size of its own
// to keep the ring clear of it.
void makeRoom(Plan& plan, double width) {
  if (!std::isfinite(width)) return;
  const Scene& scene = plan.scene;
  double& radius = plan.units.radius;
  const bool hasBodies =
      !scene.media.empty() || std::ranges::any_of(scene.obstacles, [](const Obstacle& own) {
        return finitePartOf(own.shape).has_value();
      });
  const double margin = std::min(1.5 * width, hasBodies ? radius / 5 : infinity);
  for (const Source& source : scene.sources) {
    for (const Footprint& print : footprints(source)) {
      for (const Vec2 end : {print.from, print.to})
        radius = std::max(radius,
                          print.radius == 0 ? glm::distance(end, plan.units.center) + margin : 0);
    }
  }
  if (!scatters(scene)) radius = std::max(radius, leastWidthsPerRadius * width);
}

void setIncidents(Plan& plan) {
  plan.incidents = incidentsOf(plan.scene, plan.sectors, plan.units, 1);
}

void setExcitation(Plan& plan, const BandwidthEstimate& estimate, double shortestWave) {
  plan.excitation = {std::min(shortestWave, std::numeric_limits<double>::max()),
                     estimate.amplitude > 0 ? estimate.amplitude : 1,
                     estimate.end,
                     {},
                     estimate.valueProbes};
  for (const Episode& episode : estimate.episodes)
    plan.excitation.episodes.emplace_back(episode.begin, episode.end);
  setIncidents(plan);
}

void completeInSpace(Plan& plan, const std::stop_token& stop) {
  startPlaneWaves(plan.scene);
  pickWhatSounds(plan);
  setTolerance(plan);
  plan.units = unitsInSpace(plan.scene);
  const double quickening = findSpeeds(plan, stop);
  makeRoomInSpace(plan, bandwidthOf(plan, stop).width);
  const BandwidthEstimate estimate = bandwidthOf(plan, stop);
  plan.firstChart = chartOfUnitDisc(Space::Full);
  setExcitation(plan, estimate, estimate.shortestWave() / quickening);
  plan.cell = cellFor(plan);
  if (plan.options.charts == 1) plan.warnings.push_back(objectionToSingleChart(plan).value());
  refuseIfTooLarge(plan, estimate);
  warnOfBodies(plan.scene, plan.warnings);
  warnOfUnfitImpedances(plan.scene, plan.warnings);
  if (plan.tolerance == 0 && !plan.options.resonance) warnOfCoarseness(estimate, plan);
}

void complete(Plan& plan, const std::stop_token& stop) {
  const Scene& scene = plan.scene;
  const SolveOptions& options = plan.options;
  for (Source& source : plan.scene.sources) {
    if (auto* wave = std::get_if<PlaneWave>(&source)) wave->through = startOf(*wave, plan.scene);
  }
  pickWhatSounds(plan);
  settleDensities(plan.scene);
  setTolerance(plan);
  const Circle circle = enclosingCircle(plan.scene);
  plan.units = {circle.center, circle.radius, scene.waveSpeed, scene.space};
  const double quickening = findSpeeds(plan, stop);
  const BandwidthEstimate estimate = bandwidthOf(plan, stop);
  if (stop.stop_requested()) return;

  plan.firstChart = chartOfUnitDisc(scene.space);
  makeRoom(plan, estimate.width);
  plan.sectors = sectorsOf(scene);
  setExcitation(plan, estimate, estimate.shortestWave() / quickening);
  plan.warnings.insert(plan.warnings.end(), estimate.warnings.begin(), estimate.warnings.end());
  findDeficit(plan);
  plan.cell = cellFor(plan);
  plan.tailCell = tailCellFor(plan);
  if (options.charts == 1 && !options.resonance) {
    const std::optional<Diagnostic> objection = objectionToSingleChart(plan);
    if (objection) plan.warnings.push_back(*objection);
    if (!objection) plan.method = Method::SingleChart;
  }
  refuseIfTooLarge(plan, estimate);
  warnOfCutSources(plan.scene, plan.warnings);
  if (!options.steady) warnOfUnfitImpedances(plan.scene, plan.warnings);
  if (plan.method == Method::SingleChart) return;
  std::ranges::move(fillTexture(plan), std::back_inserter(plan.warnings));
  if (plan.tolerance == 0 && !options.resonance) warnOfCoarseness(estimate, plan);
}

}  // namespace

std::optional<Plan> makePlan(const Scene& scene, const SolveOptions& options,
                             const std::stop_token& stop) {
  Plan plan;
  plan.scene = !scene.parts.empty() && scene.pieces == PieceCounts{} ? withPieces(scene) : scene;
  plan.options = options;
  const Diagnostics dropped =
      scene.space == Space::Axisymmetric ? mirrorInAxis(plan) : Diagnostics{};
  refusingAsDrawn(plan,
                  [&] { (scene.space == Space::Full ? completeInSpace : complete)(plan, stop); });
  if (stop.stop_requested()) return std::nullopt;
  for (Diagnostic& warning : plan.warnings) warning = asDrawn(plan, warning);
  plan.warnings.insert(plan.warnings.begin(), dropped.begin(), dropped.end());
  if (scene.space != Space::Full || !options.section) return plan;
  if (isBuried(scene, *options.section))
    throw InputError("the section lies within the half_space; move it out");
  return cutPlan(std::move(plan));
}

Plan makePlan(const Scene& scene, const SolveOptions& options) {
  return *makePlan(scene, options, {});
}

Scene retuned(Scene scene, double frequency) {
  for (Burst* burst : burstsOf(scene)) {
    if (burst->isEndless()) burst->frequency = frequency;
  }
  return scene;
}

Plan retuned(Plan plan, double frequency) {
  plan.scene = retuned(std::move(plan.scene), frequency);
  plan.options.steadyFrequency = frequency;
  setIncidents(plan);
  return plan;
}

Plan withSources(Plan plan, Scene scene) {
  plan.scene = std::move(scene);
  setExcitation(plan, bandwidthOf(plan, {}), plan.excitation.shortestWave);
  return plan;
}

std::optional<Plan> resolvingSpeed(Plan plan, double slowest) {
  std::swap(plan.speeds.slowest, slowest);
  const double cell = plan.cell = cellFor(plan);
  plan.speeds.slowest = slowest;
  return withCell(std::move(plan), cell);
}

std::optional<Plan> withCell(Plan plan, double cell) {
  if (plan.whole) {
    const std::optional<Plan> whole = withCell(wholeOf(plan), cell);
    return whole ? std::optional(cutPlan(*whole)) : std::nullopt;
  }
  // A cell is much larger only where the plan's own was for a medium that is not heard.
  const double ratio = std::min(cell / plan.cell, 1.5);
  plan.cell = cell;
  plan.tailCell = std::max(ratio * plan.tailCell, plan.units.radius / mostTailCellsPerRadius / 1.5);
  plan.ringDownAmplitude =
      std::max(std::pow(ratio, 3) * plan.ringDownAmplitude, leastRingDownAmplitude);
  plan.options.grid.reset();
  if (plan.method == Method::Matching && plan.options.charts == 1) plan.options.charts.reset();
  if (measure(plan)) return std::nullopt;
  if (plan.method == Method::Matching && plan.units.space != Space::Full) fillTexture(plan);
  return plan;
}

}  // namespace farwave
