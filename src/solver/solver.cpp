#include "solver/solver.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "solver/grid/arithmetic.h"
#include "solver/planning/cost.h"
#include "solver/planning/mirror.h"
#include "solver/stopped.h"

namespace farwave {
namespace {

using Phase = ChartStart::Phase;

// Each calm chart ends when the wake is so many times older, until it is this old.
constexpr double wakeGrowth = 8;
constexpr double lastWakeAge = 1e7;
// Beyond this a double no longer tells the steps apart well.
constexpr double mostLevels = 1e13;

}  // namespace

Solver::Solver(const Plan& plan, double latest, WakeNeeded needed, const std::stop_token& stop)
    : plan_(plan),
      latest_(latest),
      wakeMaker_(needed == WakeNeeded::Likely && availableThreads() > 1
                     ? std::make_unique<SideJob>([this, stop] { makeWake(stop); })
                     : nullptr),
      tank_(refusingAsDrawn(plan, [&] { return Tank(plan, stop); })),
      chartLimit_(plan.options.charts ? std::max(plan.chartLimit, affordableCharts(plan))
                                      : plan.chartLimit) {}

std::vector<std::string> Solver::warnings() const {
  std::vector<std::string> warnings;
  if (!settles()) {
    warnings.emplace_back(
        "an endless tone sounds in a closed room with no loss, where the wave never settles; open "
        "the room, or give one of its walls an impedance");
  }
  return warnings;
}

std::optional<std::string> Solver::unsettledWave() const {
  for (const auto& [times, waves] : settled_) {
    for (const auto& wave : waves) {
      if (wave->uncertainty <= std::max(plan_.calmAmplitude, plan_.tolerance / 3)) continue;
      return fmt::format(
          "the settled wave of frequency {:.6g} was still changing by {:.2g}% when the work "
          "allowed ran out, and may be further off than that; a larger --effort waits longer",
          wave->frequency / plan_.units.duration(), 100 * wave->uncertainty);
    }
  }
  return std::nullopt;
}

bool Solver::settles() const {
  return std::ranges::all_of(settled_, [](const auto& entry) {
    return std::ranges::all_of(entry.second,
                               [](const auto& wave) { return wave->restlessRooms.empty(); });
  });
}

SettleLimits Solver::settleLimits() const {
  // The window is quick to give up on a trapped wave, but not on this.
  Plan unhurried = plan_;
  unhurried.options.effort = std::max(1.0, plan_.options.effort);
  return {plan_.calmAmplitude, 2 * plan_.scene.waveSpeed / plan_.slowestSpeed,
          std::max<std::int64_t>(chartLimit_, affordableCharts(unhurried)) *
              tank_.layout().stretchesPerChart};
}

bool Solver::settleFurther(Vec2 times, const std::stop_token& stop) {
  if (settled_.contains({times[0], times[1]})) return false;
  // It is put back only if no stop spoils it.
  std::unique_ptr<Unsettled> work = std::move(unsettled_);
  if (!work || work->times != times) {
    work = std::make_unique<Unsettled>();
    work->times = times;
    work->frequencies = tank_.emitters().endlessFrequencies(times);
    if (const std::optional<double> picked = plan_.options.steadyFrequency;
        picked && plan_.options.steady) {
      std::erase_if(work->frequencies, [&](double frequency) {
        return frequency != *picked * plan_.units.duration();
      });
    }
  }
  if (work->waves.size() == work->frequencies.size()) {
    settled_[{times[0], times[1]}] = std::move(work->waves);
    return false;
  }
  const double frequency = work->frequencies[work->waves.size()];
  if (!work->settling) {
    work->settling.emplace(tank_, tank_.emitters().endlessTones(frequency, times), frequency,
                           settleLimits());
  }
  if (std::optional<SettledWave> wave = work->settling->advance(stop)) {
    work->waves.push_back(std::make_shared<const SettledWave>(std::move(*wave)));
    work->settling.reset();
  }
  unsettled_ = std::move(work);
  return true;
}

const SettledWaves& Solver::settledBetween(Vec2 times, const std::stop_token& stop) {
  while (settleFurther(times, stop)) throwIfStopped(stop);
  return settled_.at({times[0], times[1]});
}

Vec2 Solver::soundingTimesAt(const ChartStart& start) const {
  return Vec2{plan_.episodes[start.firstEpisode()][0],
              plan_.episodes[episodesBegunBy(start.span.begin) - 1][1]} /
         plan_.units.duration();
}

bool Solver::workAhead(const ChartStart& start, const std::stop_token& stop) {
  if (start.phase != Phase::Core || episodesBegunBy(start.span.begin) <= start.firstEpisode())
    return false;
  return settleFurther(soundingTimesAt(start), stop);
}

// They are needed only from a little before the core could fall calm.
const SettledWaves& Solver::settledNow(const ChartStart& start, const std::stop_token& stop) {
  static const SettledWaves none;
  const double silence = silenceAt(start);
  if (silence < wakeDelay() / 2 ||
      (latest_ - start.span.begin + silence < wakeDelay() && silence < wakeDelay()))
    return none;
  return settledBetween(soundingTimesAt(start), stop);
}

double Solver::timeOf(std::int64_t level) const {
  return level * tank_.layout().timeStep * tank_.layout().frame.cell;
}

// The start of the stretch in which it begins.
std::optional<std::int64_t> Solver::firstLevelOf(std::size_t episode) const {
  const double level = plan_.episodes[episode][0] / plan_.units.duration() / timeOf(1) - 2;
  if (level > mostLevels) return std::nullopt;
  const int steps = tank_.layout().stepsPerStretch();
  return static_cast<std::int64_t>(std::max(0.0, level / steps)) * steps;
}

std::size_t Solver::episodesBegunBy(double time) const {
  return std::ranges::upper_bound(plan_.episodes, time * plan_.units.duration(), {}, &Vec2::x) -
         plan_.episodes.begin();
}

ChartStart Solver::begin(const std::stop_token& stop) {
  ChartStart start{{.seamRadius = tank_.layout().seamRadius * tank_.layout().frame.cell}};
  if (plan_.options.steady) {
    start.span.begin = -infinity;
    start.aftermath = std::make_shared<const Aftermath>(Aftermath{
        .earlier = {}, .rooms = {}, .settled = settledBetween({-infinity, infinity}, stop)});
  } else {
    planCalm(start);
  }
  return start;
}

bool Solver::opensEpisode(const ChartStart& start) {
  return start.phase == Phase::Core && start.tank.exterior.end() == start.tank.exterior.origin + 1;
}

void Solver::planCore(ChartStart& start) const {
  const CoreLayout& layout = tank_.layout();
  const bool affordable = start.steppedCharts < chartLimit_;
  start.phase = affordable ? Phase::Core : Phase::Lost;
  start.span.end =
      affordable ? timeOf(start.tank.level + layout.stepsPerStretch() * layout.stretchesPerChart)
                 : infinity;
  if (affordable || episodesBegunBy(start.span.begin) < plan_.episodes.size() ||
      silenceAt(start) < wakeDelay() || !settles())
    return;
  // Slower resonances may lie beneath those that show.
  constexpr double caution = 10;
  const double wait = start.gauge.timeToFade(silenceAt(start), plan_.calmAmplitude);
  start.span.end = start.span.begin + caution * std::max(wait, silenceAt(start));
}

void Solver::reconsider(ChartStart& start) const {
  if (start.phase == Phase::Lost && !start.tank.exterior.slices.empty()) planCore(start);
}

// A calm chart, unless something sounds at once.
void Solver::planCalm(ChartStart& start) {
  double next = infinity;
  if (const std::size_t episode = start.firstEpisode(); episode < plan_.episodes.size()) {
    const std::optional<std::int64_t> level = firstLevelOf(episode);
    next = timeOf(level.value_or(static_cast<std::int64_t>(mostLevels)));
    if (!level)
      next = std::max(next, plan_.episodes[episode][0] / plan_.units.duration() * (1 - 1e-9));
    if (next <= start.span.begin) {
      start.phase = Phase::Lost;
      start.span.end = infinity;
      if (!level) return;
      start.tank = refusingAsDrawn(plan_, [&] { return tank_.stateFrom(*level); });
      start.gauge = {};
      return planCore(start);
    }
  }
  start.phase = Phase::Calm;
  start.span.end = next;
  if (!start.aftermath) return;
  const double origin = plan_.episodes[start.aftermath->endEpisode - 1][1] / plan_.units.duration();
  const double age = start.span.begin - origin;
  if (age < lastWakeAge) start.span.end = std::min(next, origin + wakeGrowth * age);
}

double Solver::silenceAt(const ChartStart& start) const {
  const double now = start.span.begin;
  // A silence shorter than another chart is not worth leaving the core for.
  const std::size_t begun = episodesBegunBy(now + 2 * timeOf(plan_.stepsPerChart));
  return now - plan_.episodes[begun - 1][1] / plan_.units.duration();
}

double Solver::wakeDelay() const {
  return Wake::delay * plan_.scene.waveSpeed / plan_.slowestSpeed;
}

bool Solver::isCalm(const ChartStart& start, const SettledWaves& settled) const {
  double faint = plan_.calmAmplitude;
  for (const auto& wave : settled) faint += std::min(wave->uncertainty, faint);
  const double silence = silenceAt(start);
  return silence >= wakeDelay() && start.gauge.ringing(silence) <= faint &&
         !start.gauge.fadesQuickly();
}

// A soft wall drains a room, and any but a hard one stops its drift.
void Solver::letGo(ChartStart& start, const std::stop_token& stop) {
  const Discretisation& grid = tank_.grid();
  const double now = start.span.begin;
  Aftermath aftermath{start.aftermath, start.firstEpisode(), episodesBegunBy(now), now,
                      start.gauge.levels()};
  aftermath.settled = settledNow(start, stop);
  if (start.aftermath)
    aftermath.settled.insert(aftermath.settled.end(), start.aftermath->settled.begin(),
                             start.aftermath->settled.end());
  aftermath.rooms[Rooms::outdoors] = Vec2(0);
  for (int room = 0; room < grid.rooms().count(); ++room) {
    const auto [soft, absorb] = grid.rooms().wallsOf(room);
    aftermath.rooms[room] *= Vec2(!soft, !soft && !absorb);
  }
  for (int room = 0; start.aftermath && room < std::ssize(aftermath.rooms); ++room) {
    aftermath.rooms[room] +=
        Vec2(start.aftermath->levelOf(room, now), start.aftermath->rooms[room][1]);
  }
  start.aftermath = std::make_shared<const Aftermath>(std::move(aftermath));
  start.tank = {};
}

void Solver::advance(ChartStart& start, const Tank::Observer& observer, const std::stop_token& stop,
                     double until) {
  const bool stepped = start.phase == Phase::Core;
  const SettledWaves settled = stepped ? settledNow(start, stop) : SettledWaves{};
  const bool silent = stepped && silenceAt(start) >= wakeDelay() && settles();
  if (!silent) start.gauge.expectSilence(false);
  for (int stretch = 0; stepped && stretch < tank_.layout().stretchesPerChart; ++stretch) {
    refusingAsDrawn(plan_, [&] { tank_.advance(start.tank, observer, stop); });
    if (timeOf(start.tank.level) > until) return;
    start.gauge.observe(tank_, start.tank, settled);
  }
  start.span = {start.span.index + 1, start.span.seamRadius, start.span.end};
  if (start.phase == Phase::Lost) letGo(start, stop);
  if (!stepped) return planCalm(start);
  ++start.steppedCharts;
  start.gauge.expectSilence(silent);
  if (!isCalm(start, settled)) {
    if (silenceAt(start) >= Wake::delay) tank_.dampGridModes(start.tank);
    return planCore(start);
  }
  letGo(start, stop);
  planCalm(start);
}

// Pictures of the wake take its fields as far as a little beyond the seam.
void Solver::makeWake(const std::stop_token& stop) {
  const CoreLayout layout(plan_);
  refusingAsDrawn(plan_, [&] {
    wake_.emplace(plan_, 1.1 * layout.seamRadius * layout.frame.cell, latest_, stop);
  });
}

Wake& Solver::wake(const std::stop_token& stop) {
  if (wakeMaker_) std::exchange(wakeMaker_, nullptr)->finish();
  if (!wake_) makeWake(stop);
  return *wake_;
}

const WakeSpectrum& Solver::spectrumOf(const Aftermath& aftermath, const std::stop_token& stop) {
  if (const auto known = spectra_.find(aftermath.endEpisode); known != spectra_.end())
    return known->second;
  const WakeSpectrum* earlier = aftermath.earlier ? &spectrumOf(*aftermath.earlier, stop) : nullptr;
  const std::span episodes =
      std::span(plan_.episodes).first(aftermath.endEpisode).subspan(aftermath.firstEpisode);
  return spectra_.emplace(aftermath.endEpisode, wake(stop).after(episodes, earlier, stop))
      .first->second;
}

int Solver::roomAt(const MeshPoint& point) const {
  const int node = std::ranges::max(tank_.grid().mesh().nodesOf(point.element));
  return node == noNode ? Rooms::outdoors : tank_.grid().rooms().roomOf(node);
}

}  // namespace farwave
