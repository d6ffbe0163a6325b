#include "field/sampling.h"

#include <algorithm>
#include <numeric>

#include "field/field.h"
#include "field/long_signals.h"
#include "field/open_water.h"
#include "field/spatial/sampling.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "solver/planning/cost.h"
#include "solver/problem/section_plan.h"

namespace farwave {
namespace {

double latestOf(const EventQuery& query) {
  double latest = 0;
  for (std::size_t i = query.endsWithWaves ? query.count - 1 : 0; i < query.count; ++i)
    latest = std::max(latest, query.eventAt(i).retardedTime + 2);
  return query.tailAfter ? latest * longestTail : latest;
}

std::unique_ptr<SlabSource> sourceFor(const Plan& plan, const EventQuery& query, double latest,
                                      const std::stop_token& stop) {
  std::unique_ptr<SlabSource> closedForm = openWaterSlab(plan, query, latest);
  return closedForm ? std::move(closedForm) : slabsOf(plan, {latest}, stop);
}

// One solve, which hands each event to the fields of its slab.
class Sampling {
 public:
  Sampling(const Plan& plan, const EventQuery& query, double latest, const SolveControl& control)
      : plan_(plan),
        query_(query),
        control_(control),
        source_(sourceFor(plan, query, latest, control.stop)),
        slab_(source_->slabAt(0, control.stop)) {
    if (!query.endsWithWaves) sortEvents();
  }

  Samples run() && {
    for (readSlab(); next_ < end_ || source_->hasUnfinishedEvents(); readSlab())
      slab_ = source_->slabAt(slab_.span.index + 1, control_.stop);
    addTail();
    for (double& value : samples_.values) value *= plan_.excitation.amplitude;
    report();
    return std::move(samples_);
  }

 private:
  struct Waiting {
    double clock;
    std::uint32_t index;
  };

  [[nodiscard]] bool isAsked(std::size_t index) const { return index + query_.aids < query_.count; }

  // Events that no wave of the scene can have reached have only the plane waves.
  void sortEvents() {
    const SlabSpan& span = slab_.span;
    const IncidentWaves incident(plan_);
    samples_.values.resize(query_.count);
    order_.reserve(query_.count);
    for (std::uint32_t i = 0; i < query_.count; ++i) {
      const Event event = query_.eventAt(i);
      const bool inside = event.radius < span.matchingRadius;
      const bool early =
          event.retardedTime < -1 && !plan_.options.steady && (!inside || incident.waves().empty());
      if (inside ? source_->isInSolid(event) : isBehindWall(plan_.sectors, event)) {
        buried_ += isAsked(i) && std::isfinite(event.radius) ? 1 : 0;
      } else if (span.hasStartedAt(event) && !early) {
        order_.push_back({span.clockAt(event), i});
      } else {
        samples_.values[i] =
            incident.missingAt(event, span.matchingRadius, false) / plan_.excitation.amplitude;
      }
    }
    if (!std::ranges::is_sorted(order_, {}, &Waiting::clock))
      std::ranges::sort(order_, {}, &Waiting::clock);
    end_ = order_.size();
  }

  [[nodiscard]] Waiting waitingAt(std::size_t place) const {
    if (!query_.endsWithWaves) return order_[place];
    return {slab_.span.clockAt(query_.eventAt(place)), static_cast<std::uint32_t>(place)};
  }

  void readSlab() {
    if (end_ == 0) return;
    if (query_.endsWithWaves && std::isfinite(slab_.farFieldEnd)) {
      for (end_ = next_; end_ < query_.count && waitingAt(end_).clock < slab_.farFieldEnd;) ++end_;
    }
    std::vector<std::uint32_t> indices = std::move(slab_.inherited);
    std::size_t late =
        slab_.lost ? std::ranges::count_if(indices, [&](std::uint32_t i) { return isAsked(i); })
                   : 0;
    for (; next_ < end_ && (waitingAt(next_).clock < slab_.horizon || std::isinf(slab_.horizon));
         ++next_) {
      const auto [clock, index] = waitingAt(next_);
      indices.push_back(index);
      late += isAsked(index) && (slab_.lost || clock > slab_.resolvedUntil) ? 1 : 0;
    }
    if (query_.endsWithWaves) samples_.values.resize(next_);
    if (slab_.lost || late > 0)
      samples_.resolvedUntil = slab_.resolvedUntil * plan_.units.duration();
    (slab_.lost ? lost_ : doubtful_) += late;
    for (const std::uint32_t index : std::span(indices).first(slab_.lost ? indices.size() : 0))
      samples_.values[index] = NAN;
    const double last = end_ > 0 ? waitingAt(end_ - 1).clock : 0;
    for (const auto& field : slab_.fields)
      field->evaluate({indices, query_.eventAt, last, control_.progress}, samples_.values,
                      control_.stop);
    if (control_.progress && last > 0) control_.progress(std::min(1.0, slab_.horizon / last));
  }

  void addTail() {
    const std::size_t first = samples_.values.size();
    if (!query_.tailAfter || !slab_.fades || first == query_.count) return;
    const std::vector<Event> events = query_.tailAfter(first);
    const std::function<Event(std::size_t)> eventAt = [&](std::size_t i) {
      return events[i - first];
    };
    std::vector<std::uint32_t> indices(events.size());
    std::iota(indices.begin(), indices.end(), first);
    samples_.values.resize(first + events.size());
    for (const auto& field : slab_.fields)
      field->evaluate({indices, eventAt, INFINITY}, samples_.values, control_.stop);
  }

  void report() {
    const Findings findings = source_->findings();
    Diagnostics& warnings = samples_.warnings;
    if (!findings.settles) warnings.push_back({Code::NeverSettles});
    if (const std::size_t points = buried_ / query_.eventsPerPoint;
        buried_ > 0 && query_.warnsOfBuriedPoints)
      warnings.push_back(
          {Code::PointsInSolid, {}, {1.0 * points, surfaceTolerance * plan_.units.radius}});
    if (doubtful_ > 0)
      warnings.push_back({Code::SingleChartLosesScene,
                          {},
                          {samples_.resolvedUntil, 1.0 * doubtful_},
                          Advice::StandardMethod});
    samples_.accuracy = {
        .cell = plan_.cell, .shortfall = findings.shortfall, .nodeSteps = findings.nodeSteps};
    if (lost_ > 0 || (slab_.lost && query_.endsWithWaves))
      samples_.accuracy.shortfall = {
          Code::WavesTrapped, {}, {samples_.resolvedUntil, 1.0 * lost_}, Advice::FollowFurther};
    samples_.loudest = plan_.excitation.amplitude * findings.loudest;
  }

  const Plan& plan_;
  const EventQuery& query_;
  const SolveControl& control_;
  Samples samples_;
  std::unique_ptr<SlabSource> source_;
  Slab slab_;
  std::vector<Waiting> order_;
  std::size_t next_ = 0;
  std::size_t end_ = query_.count;
  std::size_t buried_ = 0;
  std::size_t lost_ = 0;
  std::size_t doubtful_ = 0;
};

}  // namespace

bool isBehindWall(const Sectors& sectors, const Event& event) {
  constexpr double rounding = 1e-9;
  return !sectors.empty() &&
         !bearingOf(sectors, event.direction, surfaceTolerance / event.radius + rounding);
}

Samples sampleOnce(const Plan& plan, const EventQuery& query, const SolveControl& control) {
  if (plan.whole) {
    EventQuery lifted = query;
    lifted.eventAt = [&, embed = Embedding(plan)](std::size_t i) {
      return embed(query.eventAt(i));
    };
    return sampleOnce(wholeOf(plan), lifted, control);
  }
  if (std::optional<Samples> convolved = sampleByConvolution(plan, query, control))
    return std::move(*convolved);
  Samples samples;
  try {
    const double latest = latestOf(query);
    withThreads(threadsFor(plan, latest), [&] {
      samples = plan.units.space == Space::Full ? spatial::sample(plan, query, control)
                                                : Sampling(plan, query, latest, control).run();
    });
    if (control.stop.stop_requested()) return {};
  } catch (const Stopped&) {
    return {};
  }
  return samples;
}

}  // namespace farwave
