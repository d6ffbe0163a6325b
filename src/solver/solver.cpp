#include "solver/solver.h"

#include <algorithm>
#include <utility>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/planning/cost.h"

namespace farwave {
namespace {

using Phase = SlabStart::Phase;

// Each calm slab ends when the tail is so many times older, until it is this old.
constexpr double tailGrowth = 8;
constexpr double lastTailAge = 1e7;
// Beyond this a double no longer tells the steps apart well.
constexpr double mostLevels = 1e13;

}  // namespace

Solver::Solver(const Plan& plan, double latest, TailNeeded needed, const std::stop_token& stop)
    : plan_(plan),
      latest_(latest),
      tails_(plan_, latest, needed == TailNeeded::Likely, stop),
      stepper_(refusingAsDrawn(plan, [&] { return CoupledStepper(plan, stop); })),
      settled_(plan_, stepper_),
      slabLimit_(plan.options.charts ? std::max(plan.slabLimit, affordableSlabs(plan))
                                     : plan.slabLimit) {}

Vec2 Solver::soundingTimesAt(const SlabStart& start) const {
  return Vec2{plan_.excitation.episodes[start.firstEpisode()][0],
              plan_.excitation.episodes[episodesBegunBy(start.span.begin) - 1][1]} /
         plan_.units.duration();
}

bool Solver::workAhead(const SlabStart& start, const std::stop_token& stop) {
  if (start.phase != Phase::Core || episodesBegunBy(start.span.begin) <= start.firstEpisode())
    return false;
  return settled_.advance(soundingTimesAt(start), slabLimit_, stop);
}

// The settled waves are needed only from a little before the core could fall calm.
bool Solver::needsSettledWaves(const SlabStart& start) const {
  const double silence = silenceAt(start);
  return silence >= tailDelay() / 2 &&
         (latest_ - start.span.begin + silence >= tailDelay() || silence >= tailDelay());
}

// Half of the work allowed is kept for the ring-down that follows. A little is done for each slab
// even so, or a machine with no time to spare would get there and stop for all of it.
bool Solver::putsOffSettling(const SlabStart& start, const std::stop_token& stop) {
  if (!needsSettledWaves(start)) return false;
  const Vec2 times = soundingTimesAt(start);
  const auto [entry, isNew] = putOff_.try_emplace(
      start.span.index, hurried_ && start.steppedSlabs < slabLimit_ / 2 && !settled_.knows(times));
  if (isNew && entry->second) settled_.advance(times, slabLimit_, stop);
  return entry->second;
}

const TimeHarmonicWaves& Solver::settledNow(const SlabStart& start, const std::stop_token& stop) {
  static const TimeHarmonicWaves none;
  return needsSettledWaves(start) ? settled_.between(soundingTimesAt(start), slabLimit_, stop)
                                  : none;
}

double Solver::timeOf(std::int64_t level) const {
  return level * stepper_.layout().timeStep * stepper_.layout().frame.cell;
}

// An episode is stepped from the start of the coupling interval in which it begins.
std::optional<std::int64_t> Solver::firstLevelOf(std::size_t episode) const {
  const double level =
      plan_.excitation.episodes[episode][0] / plan_.units.duration() / timeOf(1) - 2;
  if (level > mostLevels) return std::nullopt;
  const int steps = stepper_.layout().stepsPerInterval();
  return static_cast<std::int64_t>(std::max(0.0, level / steps)) * steps;
}

std::size_t Solver::episodesBegunBy(double time) const {
  return std::ranges::upper_bound(plan_.excitation.episodes, time * plan_.units.duration(), {},
                                  &Vec2::x) -
         plan_.excitation.episodes.begin();
}

SlabStart Solver::begin() {
  SlabStart start{
      {.matchingRadius = stepper_.layout().matchingRadius * stepper_.layout().frame.cell}};
  planTail(start);
  return start;
}

bool Solver::opensEpisode(const SlabStart& start) {
  return start.phase == Phase::Core &&
         start.state.exterior.end() == start.state.exterior.origin + 1;
}

void Solver::planCore(SlabStart& start) const {
  const CoreLayout& layout = stepper_.layout();
  const bool affordable = start.steppedSlabs < slabLimit_;
  start.phase = affordable ? Phase::Core : Phase::Lost;
  start.span.end =
      affordable ? timeOf(start.state.level + layout.stepsPerInterval() * layout.intervalsPerSlab)
                 : infinity;
  if (affordable || episodesBegunBy(start.span.begin) < plan_.excitation.episodes.size() ||
      silenceAt(start) < tailDelay() || !settled_.settles())
    return;
  // Slower resonances may lie beneath those that show.
  constexpr double caution = 10;
  const double wait = start.gauge.timeToFade(silenceAt(start), plan_.ringDownAmplitude);
  start.span.end = start.span.begin + caution * std::max(wait, silenceAt(start));
}

void Solver::reconsider(SlabStart& start) const {
  if (start.phase == Phase::Lost && !start.state.exterior.slices.empty()) planCore(start);
}

// Makes the slab a calm one, unless something sounds at once.
void Solver::planTail(SlabStart& start) {
  double next = infinity;
  if (const std::size_t episode = start.firstEpisode();
      episode < plan_.excitation.episodes.size()) {
    const std::optional<std::int64_t> level = firstLevelOf(episode);
    next = timeOf(level.value_or(static_cast<std::int64_t>(mostLevels)));
    if (!level)
      next = std::max(next,
                      plan_.excitation.episodes[episode][0] / plan_.units.duration() * (1 - 1e-9));
    if (next <= start.span.begin) {
      start.phase = Phase::Lost;
      start.span.end = infinity;
      if (!level) return;
      start.state = refusingAsDrawn(plan_, [&] { return stepper_.stateFrom(*level); });
      start.gauge = {};
      return planCore(start);
    }
  }
  start.phase = Phase::Tail;
  start.span.end = next;
  if (!start.ringDown) return;
  const double origin =
      plan_.excitation.episodes[start.ringDown->endEpisode - 1][1] / plan_.units.duration();
  const double age = start.span.begin - origin;
  if (age < lastTailAge) start.span.end = std::min(next, origin + tailGrowth * age);
}

double Solver::silenceAt(const SlabStart& start) const {
  const double now = start.span.begin;
  // A silence shorter than another slab is not worth leaving the core for.
  const std::size_t begun = episodesBegunBy(now + 2 * timeOf(plan_.cost.stepsPerSlab));
  return now - plan_.excitation.episodes[begun - 1][1] / plan_.units.duration();
}

double Solver::tailDelay() const {
  return Tail::delay * plan_.scene.waveSpeed / plan_.speeds.slowest;
}

bool Solver::hasRungDown(const SlabStart& start, const TimeHarmonicWaves& settled) const {
  double faint = plan_.ringDownAmplitude;
  for (const auto& wave : settled) faint += std::min(wave->uncertainty, faint);
  const double silence = silenceAt(start);
  // What no longer falls is the settled waves' own error, which no stepping would remove.
  if (!settled.empty() && std::isinf(start.gauge.timeToFade(silence, faint))) faint *= 2;
  return silence >= tailDelay() && start.gauge.ringing(silence) <= faint &&
         !start.gauge.fadesQuickly();
}

// A soft wall drains a component, and any but a hard one stops its drift.
void Solver::letGo(SlabStart& start, const std::stop_token& stop) {
  const Discretisation& grid = stepper_.grid();
  const double now = start.span.begin;
  RingDown ringDown{start.ringDown, start.firstEpisode(), episodesBegunBy(now), now,
                    start.gauge.levels()};
  ringDown.settled = settledNow(start, stop);
  if (start.ringDown)
    ringDown.settled.insert(ringDown.settled.end(), start.ringDown->settled.begin(),
                            start.ringDown->settled.end());
  ringDown.components[Components::outdoors] = Vec2(0);
  for (int component = 0; component < grid.components().count(); ++component) {
    const auto [soft, absorb] = grid.components().wallsOf(component);
    ringDown.components[component] *= Vec2(!soft, !soft && !absorb);
  }
  for (int component = 0; start.ringDown && component < std::ssize(ringDown.components);
       ++component) {
    ringDown.components[component] +=
        Vec2(start.ringDown->levelOf(component, now), start.ringDown->components[component][1]);
  }
  start.ringDown = std::make_shared<const RingDown>(std::move(ringDown));
  start.state = {};
}

// One team serves the whole slab, so that no thread falls asleep between two coupling intervals.
bool Solver::stepThrough(SlabStart& start, const TimeHarmonicWaves& settled,
                         const CoupledStepper::Observer& observer, const std::stop_token& stop,
                         double until) {
  withTeam([&] {
    for (int interval = 0; interval < stepper_.layout().intervalsPerSlab; ++interval) {
      refusingAsDrawn(plan_, [&] { stepper_.advance(start.state, observer, stop); });
      if (timeOf(start.state.level) > until) return;
      start.gauge.observe(stepper_, start.state, settled);
    }
  });
  return timeOf(start.state.level) <= until;
}

void Solver::advance(SlabStart& start, const CoupledStepper::Observer& observer,
                     const std::stop_token& stop, double until) {
  const bool stepped = start.phase == Phase::Core;
  const bool mayEnd = stepped && !putsOffSettling(start, stop);
  const TimeHarmonicWaves settled = mayEnd ? settledNow(start, stop) : TimeHarmonicWaves{};
  const bool silent = mayEnd && silenceAt(start) >= tailDelay() && settled_.settles();
  if (!silent) start.gauge.expectSilence(false);
  if (stepped && !stepThrough(start, settled, observer, stop, until)) return;
  start.span = {start.span.index + 1, start.span.matchingRadius, start.span.end};
  if (start.phase == Phase::Lost) letGo(start, stop);
  if (!stepped) return planTail(start);
  ++start.steppedSlabs;
  start.gauge.expectSilence(silent);
  if (!mayEnd || !hasRungDown(start, settled)) {
    if (silenceAt(start) >= Tail::delay) stepper_.dampGridModes(start.state);
    return planCore(start);
  }
  letGo(start, stop);
  planTail(start);
}

int Solver::componentAt(const MeshPoint& point) const {
  const int node = std::ranges::max(stepper_.grid().mesh().nodesOf(point.element));
  return node == noNode ? Components::outdoors : stepper_.grid().components().componentOf(node);
}

}  // namespace farwave
