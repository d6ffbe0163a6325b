#include "field/recording.h"

#include <utility>

#include "field/spatial/section_records.h"
#include "platform/parallel.h"
#include "platform/stopped.h"

namespace farwave {
namespace {

// Has each field of a slab add itself to the volumes.
class TabulatedSlabs : public RecordSource {
 public:
  explicit TabulatedSlabs(std::unique_ptr<SlabSource> slabs) : slabs_(std::move(slabs)) {}

  SlabRecord recordAt(int index, const std::stop_token& stop) override {
    const Slab slab = slabs_->slabAt(index, stop);
    SlabRecord record{.span = slab.span, .lost = slab.lost};
    for (const auto& field : slab.fields) field->tabulate(record, stop);
    return record;
  }
  Findings findings() override { return slabs_->findings(); }
  bool workAhead(const std::stop_token& stop) override { return slabs_->workAhead(stop); }
  void setHurried(bool hurried) override { slabs_->setHurried(hurried); }
  void doubleWork(int lostSlab) override { slabs_->doubleWork(lostSlab); }

 private:
  std::unique_ptr<SlabSource> slabs_;
};

std::unique_ptr<RecordSource> recordsOf(const Plan& plan, std::size_t checkpointBytes,
                                        const std::stop_token& stop) {
  if (plan.units.space == Space::Full) {
    if (!plan.whole) throw InputError(R"(the pictures of a scene in "3d" are those of a section)");
    return spatial::sectionRecords(plan, checkpointBytes, stop);
  }
  // In scene units: the latest layer of any slab, after the last episode has begun.
  constexpr double latestTail = 1e10;
  const std::vector<Vec2>& episodes = plan.excitation.episodes;
  const double lastStart = episodes.empty() ? 0 : episodes.back()[0] / plan.units.duration();
  return std::make_unique<TabulatedSlabs>(
      slabsOf(plan, {latestTail + 100 * lastStart, checkpointBytes}, stop));
}

}  // namespace

Diagnostics Recording::warnings() const {
  Diagnostics warnings;
  if (!settles()) warnings.push_back({Code::NeverSettles});
  if (const auto shortfall = source_ ? source_->findings().shortfall : std::nullopt)
    warnings.push_back(*shortfall);
  return warnings;
}

std::optional<SlabRecord> Recording::solve(int index, const std::stop_token& stop) {
  SlabRecord record;
  try {
    throwIfStopped(stop);
    withThreads(plan_.options.threads, [&] {
      if (!source_) source_ = recordsOf(plan_, std::max<std::size_t>(checkpointBytes_, 1), stop);
      record = source_->recordAt(index, stop);
      if (record.lost) unresolved_ = record.span;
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
