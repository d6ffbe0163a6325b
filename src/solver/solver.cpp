#include "solver/solver.h"

#include <utility>

#include "solver/chain/wake.h"
#include "solver/planning/standards.h"

namespace farwave {
namespace {

using Phase = ChartStart::Phase;

// While the wave dies away this fast from chart to chart, a few more charts buy a clean wake.
constexpr double quickDecay = 0.4;
constexpr double deepCalm = 1e-2;
constexpr double faintAmplitude = 2e-3;
// In free space, the time for a wave to cross the scene and get clear of it.
constexpr double timeToClear = 3;

}  // namespace

Solver::Solver(const Plan& plan)
    : problem_(plan),
      firstChart_(plan.firstChart),
      chartCount_(plan.options.charts),
      chartLimit_(plan.chartLimit),
      calmAmplitude_(standardsFor(plan.options.quality).calmAmplitude) {}

std::optional<ChartStart> Solver::begin(const std::stop_token& stop) {
  const bool single = chartCount_ == 1;
  if (!firstStage_) {
    const double xiStep = problem_.cell / largestCellRatio(firstChart_.height);
    auto stage = std::make_shared<Stage>(
        single ? tipLayout(firstChart_.height, xiStep) : chainLayout(xiStep), &problem_, stop);
    if (stop.stop_requested()) return std::nullopt;
    initial_.emplace(problem_.emitters.releases, stage->boundaries->terrainAt(0), firstChart_,
                     stage->layout.fine());
    firstStage_ = std::move(stage);
  }
  ChartStart start{0, single ? Phase::Tip : Phase::Chain, firstChart_, firstStage_, {}};
  firstStage_->fit(start.fields);
  return start;
}

std::optional<Phase> Solver::phaseAfter(const ChartStart& start) const {
  if (start.phase == Phase::Tip || overBudget(start)) return std::nullopt;
  if (start.phase == Phase::Wake) {
    return isLastWake(start.stage->layout) ? std::nullopt : std::optional(Phase::Wake);
  }
  if (chartCount_) return start.index + 2 >= *chartCount_ ? Phase::Tip : Phase::Chain;
  return start.calm ? Phase::Wake : Phase::Chain;
}

std::optional<Chart> Solver::chartAfter(const ChartStart& start) const {
  if (!phaseAfter(start)) return std::nullopt;
  if (start.phase == Phase::Wake) return Chart{start.chart.apex, wakeGrowth * start.chart.height};
  return Chart{firstChart_.apex + (start.index + 1) * chainShift, start.chart.height};
}

bool Solver::overBudget(const ChartStart& start) const {
  return start.phase == Phase::Chain && !chartCount_ && start.index >= chartLimit_;
}

std::shared_ptr<const Stage> Solver::stageAfter(const ChartStart& start,
                                                const std::stop_token& stop) const {
  const Layout& layout = start.stage->layout;
  if (start.phase == Phase::Wake) return nextWakeStage(layout);
  if (phaseAfter(start) == Phase::Wake) return firstWakeStage(layout);
  if (phaseAfter(start) == Phase::Chain) return start.stage;
  return std::make_shared<Stage>(tipLayout(layout.height, layout.fine().xiStep), &problem_, stop);
}

const InitialData* Solver::initialDataFor(const ChartStart& start) const {
  return start.index == 0 ? &*initial_ : nullptr;
}

bool Solver::advance(ChartStart& start, Observer* observer, const std::stop_token& stop) {
  const Phase phase = phaseAfter(start).value();
  const Chart chart = chartAfter(start).value();
  std::shared_ptr<const Stage> stage = stageAfter(start, stop);
  if (stop.stop_requested()) return false;

  std::optional<HandOver> once;
  std::optional<HandOver>& handOver = phase == Phase::Chain ? chainHandOver_ : once;
  if (!handOver) {
    handOver.emplace(*start.stage, *stage, start.phase == Phase::Wake ? 0 : chainShift);
  }
  handOver->reset();
  const std::array<Observer*, 2> observers{&*handOver, observer};
  const Layout& layout = start.stage->layout;
  const ChartRun run{*start.stage,
                     start.chart.apex,
                     start.fields,
                     initialDataFor(start),
                     std::span(observers).first(observer != nullptr ? 2 : 1),
                     layout.lastLevels()};
  if (!stepper_.run(run, stop)) return false;
  handOver->finish(chart.apex, start.fields);

  if (start.phase == Phase::Chain && phase == Phase::Wake) wakeStrength_ = ledger_->wakeStrength();
  ++start.index;
  start.phase = phase;
  start.chart = chart;
  start.stage = std::move(stage);
  settle(start);
  return true;
}

bool Solver::finish(ChartStart& start, Observer& observer, std::array<int, 2> lastLevels,
                    const std::stop_token& stop) {
  const std::array<Observer*, 1> observers{&observer};
  return stepper_.run(
      {*start.stage, start.chart.apex, start.fields, initialDataFor(start), observers, lastLevels},
      stop);
}

// Restores what is conserved, and judges whether the chain is still needed.
void Solver::settle(ChartStart& start) {
  if (start.phase == Phase::Wake && wakeStrength_) {
    pinWake(*start.stage, start.chart.apex - firstChart_.apex, *wakeStrength_, start.fields);
  }
  if (start.phase != Phase::Chain) return;
  if (!ledger_) ledger_.emplace(*start.stage);
  const double silence =
      start.chart.apex - 1 / start.stage->layout.fine().firstTau - problem_.sourcesEnd;
  if (silence > 0) ledger_->balance(start.chart.apex, start.fields);

  const double before = std::exchange(start.activity, ledger_->activity(start.fields));
  start.peakActivity = std::max(start.peakActivity, start.activity);
  start.faintCharts = silence > 0 && start.activity < square(faintAmplitude) * start.peakActivity
                          ? start.faintCharts + 1
                          : 0;
  const double calmActivity = square(calmAmplitude_) * start.peakActivity;
  const bool worthMore =
      start.activity < quickDecay * before && start.activity > square(deepCalm) * calmActivity;
  start.calm = problem_.solids.empty()
                   ? silence + chainShift > timeToClear
                   : silence > 0 && start.activity <= calmActivity && !worthMore;
}

}  // namespace farwave
