#include "playback/record_cache.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "field/volume_overview.h"
#include "playback/cone_slice.h"

namespace farwave {

RecordCache::RecordCache(Plan plan, MemoryBudget budget, Slice slice)
    : solution_{.plan = std::make_shared<const Plan>(std::move(plan))},
      recording_(*solution_.plan, budget.checkpoints()) {
  if (slice == Slice::With) solution_.slice = std::make_shared<ConeSlice>(*solution_.plan);
}

std::size_t RecordCache::bytes() const {
  std::size_t total = 0;
  for (const SolvedChart& chart : solution_.charts) {
    if (chart.overview) total += chart.overview->bytes();
    if (chart.detail) total += chart.detail->bytes();
  }
  return total;
}

bool RecordCache::solveNext(const std::stop_token& stop) {
  const auto start = std::chrono::steady_clock::now();
  std::optional<ChartRecord> record = recording_.solveNext(stop);
  if (!record) return false;
  noteProgress();
  if (solution_.slice && solution_.slice->crosses(record->span)) {
    auto slice = std::make_shared<ConeSlice>(*solution_.slice);
    slice->fill(*record, !solution_.isUnresolved(record->span.index));
    solution_.slice = std::move(slice);
  }
  SolvedChart chart{.span = record->span,
                    .innerRadius = record->volumes.innerRadius,
                    .scenePeak = record->scenePeak,
                    .farPeak = record->farPeak,
                    .overview = std::make_shared<const ChartVolumes>(
                        overviewOf(record->volumes, *solution_.plan)),
                    .lasting = record->lasting};
  detailBytes_.push_back(
      {record->volumes.bytes(), record->volumes.outer.bytes() + chart.overview->inner.bytes()});
  chart.detail = std::make_shared<const ChartVolumes>(std::move(record->volumes));
  solution_.charts.push_back(std::move(chart));
  secondsSolving_ +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return true;
}

bool RecordCache::replay(int index, const std::stop_token& stop) {
  std::optional<ChartRecord> record = recording_.replay(index, stop);
  if (!record) return false;
  SolvedChart& chart = solution_.charts[index];
  if (!chart.overview)
    chart.overview =
        std::make_shared<const ChartVolumes>(overviewOf(record->volumes, *solution_.plan));
  chart.detail = std::make_shared<const ChartVolumes>(std::move(record->volumes));
  chart.coarseCore = false;
  return true;
}

void RecordCache::goOn() {
  if (!recording_.firstUnresolvedChart()) return;
  recording_.goOn();
  solution_.charts.resize(recording_.solvedCharts());
  detailBytes_.resize(solution_.charts.size());
  noteProgress();
}

void RecordCache::noteProgress() {
  solution_.warnings = solution_.plan->warnings;
  std::ranges::copy(recording_.warnings(), std::back_inserter(solution_.warnings));
  solution_.settles = recording_.settles();
  solution_.finished = recording_.finished();
  solution_.resolvedUntil = recording_.resolvedUntil();
  solution_.firstUnresolvedChart = recording_.firstUnresolvedChart();
}

std::vector<int> RecordCache::keepingOrder(const std::vector<int>& wanted) const {
  const int count = static_cast<int>(solution_.charts.size());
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
    std::shared_ptr<const ChartVolumes>& overview = solution_.charts[index].overview;
    if (overview && used + overview->bytes() > limit && index != order.front()) overview.reset();
    if (overview) used += overview->bytes();
  }
  return used;
}

std::size_t RecordCache::wholeBytesOf(const std::vector<int>& charts) const {
  std::size_t total = 0;
  for (const int index : charts) {
    if (index >= 0 && index < std::ssize(detailBytes_)) total += detailBytes_[index].whole;
  }
  return total;
}

void RecordCache::coarsenCore(SolvedChart& chart) const {
  if (!chart.detail || std::exchange(chart.coarseCore, true)) return;
  const ChartVolumes& detail = *chart.detail;
  chart.detail = std::make_shared<const ChartVolumes>(ChartVolumes{
      chart.overview ? chart.overview->inner : overviewOf(detail.inner, *solution_.plan),
      detail.outer, detail.innerRadius});
}

std::vector<int> RecordCache::fit(std::size_t limit, const std::vector<int>& wanted,
                                  int firstCore) {
  const std::vector<int> order = keepingOrder(wanted);
  std::size_t used = fitOverviews(limit / 2, order);
  // Charts that nobody wants leave room for the one that is solved next.
  const std::size_t nextChart = solution_.finished ? 0 : solution_.plan->recordBytes;
  const bool cramped = used + wholeBytesOf(wanted) + nextChart > limit;
  std::vector<int> missing;
  for (const int index : order) {
    SolvedChart& chart = solution_.charts[index];
    const bool isWanted = std::find(wanted.begin(), wanted.end(), index) != wanted.end();
    if (!chart.detail && !isWanted) continue;
    const bool needsCore = isWanted && index >= firstCore;
    const bool coarse =
        !needsCore && ((cramped && index < firstCore) || (chart.detail && chart.coarseCore));
    const std::size_t bytes =
        coarse ? detailBytes_[index].withCoarseCore : detailBytes_[index].whole;
    if (used + bytes + (isWanted ? 0 : nextChart) > limit &&
        !(isWanted && index == wanted.front())) {
      chart.detail.reset();
      continue;
    }
    used += bytes;
    if (coarse) coarsenCore(chart);
    if (!chart.detail || (needsCore && chart.coarseCore)) missing.push_back(index);
  }
  return missing;
}

}  // namespace farwave
