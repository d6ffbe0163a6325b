#include "field/recording.h"

#include <utility>

#include "platform/parallel.h"
#include "platform/stopped.h"

namespace farwave {

Diagnostics Recording::warnings() const {
  Diagnostics warnings;
  if (!settles()) warnings.push_back({Code::NeverSettles});
  if (const auto shortfall = source_ ? source_->findings().shortfall : std::nullopt)
    warnings.push_back(*shortfall);
  return warnings;
}

std::optional<SlabRecord> Recording::solve(int index, const std::stop_token& stop) {
  // In scene units: the latest layer of any slab, after the last episode has begun.
  constexpr double latestTail = 1e10;
  const double lastStart = plan_.excitation.episodes.empty()
                               ? 0
                               : plan_.excitation.episodes.back()[0] / plan_.units.duration();
  SlabRecord record;
  try {
    throwIfStopped(stop);
    withThreads(plan_.options.threads, [&] {
      if (!source_)
        source_ = slabsOf(
            plan_, {latestTail + 100 * lastStart, std::max<std::size_t>(checkpointBytes_, 1)},
            stop);
      const Slab slab = source_->slabAt(index, stop);
      record.span = slab.span;
      if (slab.lost) unresolved_ = slab.span;
      for (const auto& field : slab.fields) field->tabulate(record, stop);
    });
  } catch (const Stopped&) {
    return std::nullopt;
  }
  return record;
}

std::optional<SlabRecord> Recording::solveNext(const std::stop_token& stop) {
  if (finished()) return std::nullopt;
  std::optional<SlabRecord> record = solve(solved_, stop);
  if (record) {
    ++solved_;
    finished_ = record->span.isLast();
  }
  return record;
}

std::optional<SlabRecord> Recording::replay(int index, const std::stop_token& stop) {
  if (index < 0 || index >= solved_) return std::nullopt;
  return solve(index, stop);
}

bool Recording::workAhead(const std::stop_token& stop) {
  if (!source_) return false;
  bool more = true;
  try {
    withThreads(plan_.options.threads, [&] { more = source_->workAhead(stop); });
  } catch (const Stopped&) {
    return true;
  }
  return more;
}

std::optional<int> Recording::firstUnresolvedSlab() const {
  return unresolved_ ? std::optional(unresolved_->index) : std::nullopt;
}

double Recording::resolvedUntil() const {
  return unresolved_ ? unresolved_->begin * plan_.units.duration()
                     : std::numeric_limits<double>::infinity();
}

void Recording::goOn() {
  if (!unresolved_) return;
  solved_ = std::exchange(unresolved_, std::nullopt)->index;
  finished_ = false;
  source_->doubleWork(solved_);
}

}  // namespace farwave
