#include "playback/record_cache.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "field/volume_overview.h"
#include "platform/parallel.h"
#include "playback/cone_slice.h"

namespace farwave {

RecordCache::RecordCache(Plan plan, MemoryBudget budget, Slice slice)
    : solution_{.plan = std::make_shared<const Plan>(std::move(plan))},
      recording_(*solution_.plan, budget.checkpoints()) {
  if (slice == Slice::With) solution_.slice = std::make_shared<ConeSlice>(*solution_.plan);
}

std::size_t RecordCache::bytes() const {
  std::size_t total = 0;
  for (const SolvedSlab& slab : solution_.slabs) {
    if (slab.overview) total += slab.overview->bytes();
    if (slab.detail) total += slab.detail->bytes();
  }
  return total;
}

std::size_t RecordCache::bytesOfNext() const {
  return solution_.finished ? 0 : solution_.plan->cost.recordBytes;
}

bool RecordCache::canKeepNext(std::size_t limit, bool isWanted) const {
  return bytes() + bytesOfNext() + roomBeside(isWanted) <= limit;
}

std::size_t RecordCache::roomBeside(bool isWanted) const { return isWanted ? 0 : bytesOfNext(); }

bool RecordCache::solveNext(const std::stop_token& stop) {
  const auto start = std::chrono::steady_clock::now();
  std::optional<SlabRecord> record = recording_.solveNext(stop);
  if (!record) return false;
  noteProgress();
  if (solution_.slice && solution_.slice->crosses(record->span)) {
    auto slice = std::make_shared<ConeSlice>(*solution_.slice);
    withThreads(solution_.plan->options.threads,
                [&] { slice->fill(*record, !solution_.isUnresolved(record->span.index)); });
    solution_.slice = std::move(slice);
  }
  SolvedSlab slab{
      .span = record->span,
      .innerRadius = record->volumes.innerRadius,
      .scenePeak = record->scenePeak,
      .farPeak = record->farPeak,
      .overview = std::make_shared<const SlabVolumes>(overviewOf(record->volumes, *solution_.plan)),
      .lasting = record->lasting};
  detailBytes_.push_back(
      {record->volumes.bytes(), CompactTexels::bytesFor(record->volumes.outer.texels.size()) +
                                    slab.overview->inner.bytes()});
  slab.detail = std::make_shared<const SlabVolumes>(std::move(record->volumes));
  solution_.slabs.push_back(std::move(slab));
  secondsSolving_ +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return true;
}

bool RecordCache::replay(int index, const std::stop_token& stop) {
  std::optional<SlabRecord> record = recording_.replay(index, stop);
  if (!record) return false;
  SolvedSlab& slab = solution_.slabs[index];
  if (!slab.overview)
    slab.overview =
        std::make_shared<const SlabVolumes>(overviewOf(record->volumes, *solution_.plan));
  slab.detail = std::make_shared<const SlabVolumes>(std::move(record->volumes));
  slab.coarseCore = false;
  return true;
}

void RecordCache::goOn() {
  if (!recording_.firstUnresolvedSlab()) return;
  recording_.goOn();
  solution_.slabs.resize(recording_.solvedSlabs());
  detailBytes_.resize(solution_.slabs.size());
  noteProgress();
}

void RecordCache::noteProgress() {
  solution_.warnings = solution_.plan->warnings;
  std::ranges::copy(recording_.warnings(), std::back_inserter(solution_.warnings));
  solution_.settles = recording_.settles();
  solution_.finished = recording_.finished();
  solution_.resolvedUntil = recording_.resolvedUntil();
  solution_.firstUnresolvedSlab = recording_.firstUnresolvedSlab();
}

std::vector<int> RecordCache::keepingOrder(const std::vector<int>& wanted) const {
  const int count = static_cast<int>(solution_.slabs.size());
  const int focus = wanted.empty() ? count : wanted.front();
  const auto rank = [&](int index) {
    return std::pair{std::find(wanted.begin(), wanted.end(), index), std::abs(index - focus)};
  };
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) < rank(b); });
  return order;
}

std::size_t RecordCache::fitOverviews(std::size_t limit, const std::vector<int>& order) {
  std::size_t used = 0;
  for (const int index : order) {
    std::shared_ptr<const SlabVolumes>& overview = solution_.slabs[index].overview;
    if (overview && used + overview->bytes() > limit && index != order.front()) overview.reset();
    if (overview) used += overview->bytes();
  }
  return used;
}

std::size_t RecordCache::bytesOf(const std::vector<int>& slabs, int firstCore) const {
  std::size_t total = 0;
  for (const int index : slabs) {
    if (index >= 0 && index < std::ssize(detailBytes_))
      total += index < firstCore ? detailBytes_[index].coarse : detailBytes_[index].whole;
  }
  return total;
}

std::size_t RecordCache::overviewBytesOf(const std::vector<int>& slabs) const {
  std::size_t total = 0;
  for (const SolvedSlab& slab : solution_.slabs) {
    if (slab.overview && std::ranges::count(slabs, slab.span.index) > 0)
      total += slab.overview->bytes();
  }
  return total;
}

void RecordCache::coarsen(SolvedSlab& slab) const {
  if (!slab.detail || std::exchange(slab.coarseCore, true)) return;
  const SlabVolumes& detail = *slab.detail;
  slab.detail = std::make_shared<const SlabVolumes>(
      SlabVolumes{slab.overview ? slab.overview->inner : overviewOf(detail.inner, *solution_.plan),
                  detail.outer.compacted(), detail.innerRadius});
}

std::vector<int> RecordCache::fit(std::size_t limit, const std::vector<int>& wanted,
                                  int firstCore) {
  const std::vector<int> order = keepingOrder(wanted);
  const std::size_t nextSlab = bytesOfNext();
  const std::size_t spare = limit - std::min(limit, bytesOf(wanted, firstCore) + nextSlab);
  const std::size_t standIns = limit / 20 + overviewBytesOf(wanted);
  std::size_t used = fitOverviews(std::min(std::max(spare, standIns), limit / 2), order);
  const bool cramped = used + bytesOf(wanted, 0) + nextSlab > limit;
  std::vector<int> missing;
  for (const int index : order) {
    SolvedSlab& slab = solution_.slabs[index];
    const bool isWanted = std::find(wanted.begin(), wanted.end(), index) != wanted.end();
    if (!slab.detail && !isWanted) continue;
    const bool needsCore = isWanted && index >= firstCore;
    const bool coarse =
        !needsCore && ((cramped && index < firstCore) || (slab.detail && slab.coarseCore));
    const std::size_t bytes = coarse ? detailBytes_[index].coarse : detailBytes_[index].whole;
    if (used + bytes + roomBeside(isWanted) > limit && !(isWanted && index == wanted.front())) {
      slab.detail.reset();
      continue;
    }
    used += bytes;
    if (coarse) coarsen(slab);
    if (!slab.detail || (needsCore && slab.coarseCore)) missing.push_back(index);
  }
  return missing;
}

}  // namespace farwave
