#include "field/sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "field/published_samples.h"
#include "field/settled_sampler.h"
#include "field/tank_sampler.h"
#include "field/wake_sampler.h"
#include "solver/grid/parallel.h"
#include "solver/planning/cost.h"
#include "solver/solver.h"
#include "solver/stopped.h"

namespace farwave {
namespace {

using Phase = ChartStart::Phase;

double latestOf(const EventQuery& query) {
  double latest = 0;
  for (std::size_t i = query.wakeKept ? query.count - 1 : 0; i < query.count; ++i)
    latest = std::max(latest, query.eventAt(i).retardedTime + 2);
  return query.tailAfter ? latest * longestTail : latest;
}

// One solve, which hands out the events in the order of the charts' clock.
class Sampling {
 public:
  Sampling(const Plan& plan, const EventQuery& query, double latest, const SolveControl& control)
      : plan_(plan),
        query_(query),
        control_(control),
        solver_(solverFor(plan, latest, control.stop)),
        start_(solver_.begin(control.stop)),
        samples_{.values = std::vector<double>(query.wakeKept ? 0 : query.count), .warnings = {}},
        incident_(plan),
        sampler_(solver_.tank(), samples_.values) {
    if (!query.wakeKept) sortEvents();
  }

  Samples run() && {
    while (hasNext() || !sampler_.idle()) {
      if (start_.phase == Phase::Core) {
        stepChart();
      } else {
        readWithoutCore();
      }
    }
    addTail();
    for (double& value : samples_.values) value *= plan_.amplitude;
    warn();
    const Tank& tank = solver_.tank();
    samples_.accuracy.nodeSteps = tank.nodeSteps();
    samples_.loudest = plan_.amplitude * (tank.nodeSteps() > 0 ? tank.loudest() : 1);
    return std::move(samples_);
  }

 private:
  struct Waiting {
    double clock;
    std::uint32_t index;
  };

  static Solver solverFor(const Plan& plan, double latest, const std::stop_token& stop) {
    const bool outlasts = !plan.options.steady && !plan.episodes.empty() &&
                          latest > plan.episodes[0][1] / plan.units.duration() + 2 * Wake::delay;
    return {plan, latest, outlasts ? Solver::WakeNeeded::Likely : Solver::WakeNeeded::Perhaps,
            stop};
  }

  [[nodiscard]] std::optional<MeshPoint> locate(const Event& event) {
    const GridFrame& frame = solver_.tank().layout().frame;
    return solver_.tank().reader().locate(frame.gridFromScene(event.position()),
                                          surfaceTolerance / frame.cell);
  }

  [[nodiscard]] bool isAsked(std::size_t index) const { return index + query_.aids < query_.count; }

  [[nodiscard]] bool canBeReached(const Event& event) const {
    const bool plane = !incident_.waves().empty() && event.radius < start_.span.seamRadius;
    return start_.span.hasStartedAt(event) &&
           (event.retardedTime >= -1 || plane || plan_.options.steady);
  }

  // The far field is that of the scattered wave.
  void addIncident(std::uint32_t index, bool stepped) {
    if (incident_.waves().empty()) return;
    const Event event = query_.eventAt(index);
    if (std::isinf(event.radius)) return;
    samples_.values[index] +=
        incident_.missingAt(event, start_.span.seamRadius, stepped) / plan_.amplitude;
  }

  void sortEvents() {
    order_.reserve(query_.count);
    for (std::uint32_t i = 0; i < query_.count; ++i) {
      const Event event = query_.eventAt(i);
      if (event.radius < start_.span.seamRadius && !locate(event)) {
        buried_ += isAsked(i) ? 1 : 0;
      } else if (canBeReached(event)) {
        order_.push_back({start_.span.clockAt(event), i});
      } else {
        addIncident(i, false);
      }
    }
    if (!std::ranges::is_sorted(order_, {}, &Waiting::clock))
      std::ranges::sort(order_, {}, &Waiting::clock);
    end_ = order_.size();
  }

  [[nodiscard]] Waiting waitingAt(std::size_t place) const {
    if (!query_.wakeKept) return order_[place];
    return {start_.span.clockAt(query_.eventAt(place)), static_cast<std::uint32_t>(place)};
  }

  [[nodiscard]] bool hasNext() const { return next_ < end_; }

  std::optional<std::uint32_t> takeBefore(double clock) {
    if (!hasNext() || (waitingAt(next_).clock >= clock && std::isfinite(clock)))
      return std::nullopt;
    if (query_.wakeKept) samples_.values.push_back(0);
    return waitingAt(next_++).index;
  }

  void stepChart() {
    std::vector<std::uint32_t> taken;
    const Tank::Observer observe = [&](const TankState& state) {
      while (const std::optional<std::uint32_t> index = takeBefore(sampler_.horizon(state.level))) {
        const Event event = query_.eventAt(*index);
        if (event.radius < start_.span.seamRadius) {
          sampler_.addInside(*index, *locate(event), event.time());
        } else {
          sampler_.addOutside(*index, event);
        }
        addIncident(*index, true);
        if (start_.aftermath) taken.push_back(*index);
      }
      sampler_.observe(state);
    };
    if (Solver::opensEpisode(start_)) {
      sampler_.startAt(start_.tank.level);
      observe(start_.tank);
    }
    const std::shared_ptr<const Aftermath> earlier = start_.aftermath;
    const double last = waitingAt(end_ - 1).clock;
    solver_.advance(start_, observe, control_.stop, last + sampler_.horizon(tapCount));
    if (earlier) addWake(*earlier, taken);
    if (control_.progress) control_.progress(std::min(1.0, start_.span.begin / last));
  }

  void readWithoutCore() {
    const bool lost = start_.phase == Phase::Lost;
    const bool over =
        start_.span.isLast() ||
        (!lost && start_.aftermath && start_.aftermath->endEpisode == plan_.episodes.size());
    if (lost) samples_.resolvedUntil = start_.span.begin * plan_.units.duration();
    if (query_.wakeKept && (over || lost)) endAt(start_.span.begin + (lost ? 0 : *query_.wakeKept));
    std::vector<std::uint32_t> taken = sampler_.takeUnfinished();
    while (const std::optional<std::uint32_t> index = takeBefore(over ? INFINITY : start_.span.end))
      taken.push_back(*index);
    if (lost) {
      for (const std::uint32_t index : taken) samples_.values[index] = NAN;
      lost_ += std::ranges::count_if(taken, [&](std::uint32_t index) { return isAsked(index); });
    } else {
      for (const std::uint32_t index : taken) addIncident(index, false);
      if (start_.aftermath) addWake(*start_.aftermath, taken);
    }
    if (hasNext()) solver_.advance(start_, {}, control_.stop);
  }

  void endAt(double clock) {
    for (end_ = next_; end_ < query_.count && waitingAt(end_).clock < clock;) ++end_;
  }

  void addTail() {
    if (!query_.tailAfter || start_.phase != Phase::Calm ||
        samples_.values.size() == query_.count || !start_.aftermath ||
        !start_.aftermath->settled.empty())
      return;
    std::vector<IndexedEvent> events;
    for (const Event& event : query_.tailAfter(samples_.values.size())) {
      events.push_back({static_cast<std::uint32_t>(samples_.values.size()), event});
      samples_.values.push_back(0);
    }
    sampleWake(solver_.wake(control_.stop), solver_.spectrumOf(*start_.aftermath, control_.stop),
               events, samples_.values, control_.stop);
  }

  void addSettled(const SettledWaves& waves, std::span<const std::uint32_t> indices) {
    if (waves.empty()) return;
    std::vector<IndexedEvent> events;
    for (const std::uint32_t index : indices) events.push_back({index, query_.eventAt(index)});
    std::ranges::sort(events, {}, [](const IndexedEvent& at) {
      return std::tuple(at.event.radius, at.event.direction.x, at.event.direction.y);
    });
    for (const auto& wave : waves) {
      SettledSampler sampler(solver_.tank(), *wave);
      for (const auto& [index, event] : events) {
        throwIfStopped(control_.stop);
        samples_.values[index] += sampler.at(event).real();
      }
    }
  }

  void addWake(const Aftermath& aftermath, std::span<const std::uint32_t> indices) {
    if (indices.empty()) return;
    addSettled(aftermath.settled, indices);
    if (!aftermath.hasWake()) return;
    std::vector<IndexedEvent> outdoors;
    for (const std::uint32_t index : indices) {
      const Event event = query_.eventAt(index);
      const int room = event.radius < 1 ? solver_.roomAt(*locate(event)) : Rooms::outdoors;
      if (room == Rooms::outdoors) {
        outdoors.push_back({index, event});
      } else {
        samples_.values[index] += aftermath.levelOf(room, event.time());
      }
    }
    sampleWake(solver_.wake(control_.stop), solver_.spectrumOf(aftermath, control_.stop), outdoors,
               samples_.values, control_.stop);
  }

  void warn() {
    std::vector<std::string>& warnings = samples_.warnings = solver_.warnings();
    if (buried_ > 0 && query_.warnsOfBuriedPoints) {
      warnings.push_back(
          fmt::format("{} of the points lie inside an obstacle, more than {:.3g} from its surface, "
                      "and are given as 0",
                      buried_ / query_.eventsPerPoint, surfaceTolerance * plan_.units.radius));
    }
    samples_.accuracy.cell = plan_.cell;
    samples_.accuracy.shortfall = solver_.unsettledWave().value_or("");
    if (lost_ > 0 && !query_.wakeKept) {
      samples_.accuracy.shortfall = fmt::format(
          "waves were still among the obstacles at t = {:.6g}, when the work allowed ran "
          "out; {} values depend on later times, and are given as nan; a larger --effort follows "
          "the waves further",
          samples_.resolvedUntil, lost_);
    }
  }

  const Plan& plan_;
  const EventQuery& query_;
  const SolveControl& control_;
  Solver solver_;
  ChartStart start_;
  Samples samples_;
  IncidentWaves incident_;
  TankSampler sampler_;
  std::vector<Waiting> order_;
  std::size_t next_ = 0;
  std::size_t end_ = query_.count;
  std::size_t buried_ = 0;
  std::size_t lost_ = 0;
};

}  // namespace

Samples sampleOnce(const Plan& plan, const EventQuery& query, const SolveControl& control) {
  if (plan.published) return published::samplesAt(plan, query, control);
  Samples samples;
  try {
    const double latest = latestOf(query);
    withThreads(threadsFor(plan, latest),
                [&] { samples = Sampling(plan, query, latest, control).run(); });
  } catch (const Stopped&) {
    return {};
  }
  return samples;
}

}  // namespace farwave
