#include "solver/chain/wake.h"

#include "solver/chain/hand_over.h"
#include "solver/chain/sampler.h"
#include "solver/chain/stepper.h"

namespace farwave {
namespace {

constexpr double leastCellsToInfinity = 48;
// A new grid's margin must lie within the part of the old one's that has not been faded.
const double leastRefinement = tune("LR", 2.5);
constexpr double lastHeight = 2e6;

// V at the tip, which is the limit of t·u. V is smooth there only on a chart that is much higher
// than the wave is old, so this looks ahead to such a chart.
double valueAtTip(std::shared_ptr<const Stage> stage, double age, Fields fields) {
  constexpr double leastHeightPerAge = 8;
  Stepper stepper;
  while (stage->layout.height < leastHeightPerAge * age) {
    std::shared_ptr<const Stage> next = nextWakeStage(stage->layout);
    HandOver handOver(*stage, *next, 0);
    const std::array<Observer*, 1> observers{&handOver};
    stepper.run({*stage, 0, fields, nullptr, observers, {stage->layout.fine().lastLevel, -1}}, {});
    handOver.finish(0, fields);
    stage = std::move(next);
  }
  // At τ = −1/4, −2/4 and −3/4 of the start, for a parabola to the tip.
  const double height = stage->layout.height;
  const std::array events{Event::at({0, 0}, 4 * height), Event::at({0, 0}, 2 * height),
                          Event::at({0, 0}, 4 * height / 3)};
  Sampler sampler(*stage, {0, height}, events);
  const std::array<Observer*, 1> observers{&sampler};
  stepper.run({*stage, 0, fields, nullptr, observers, sampler.lastLevels()}, {});
  const std::vector<double> values = sampler.values();
  return 3 * values[0] - 3 * values[1] + values[2];
}

}  // namespace

std::shared_ptr<const Stage> firstWakeStage(const Layout& chain) {
  return std::make_shared<Stage>(wakeLayout(chain.height, chain.outermost().xiStep), nullptr,
                                 std::stop_token());
}

std::shared_ptr<const Stage> nextWakeStage(const Layout& wake) {
  const double height = wakeGrowth * wake.height;
  const double xiStep =
      std::min(wake.fine().xiStep / leastRefinement, 1 / height / leastCellsToInfinity);
  return std::make_shared<Stage>(
      height < lastHeight ? wakeLayout(height, xiStep) : tipLayout(height, xiStep), nullptr,
      std::stop_token());
}

bool isLastWake(const Layout& wake) { return wake.height >= lastHeight; }

void pinWake(const std::shared_ptr<const Stage>& stage, double age, double strength,
             Fields& fields) {
  if (stage->layout.height < tune("PA", 8) * age) return;
  const double missing = strength - valueAtTip(stage, age, fields);
  const Grid& grid = stage->layout.fine();
  for (const int level : {0, 1}) {
    for (int row = -grid.half(); row <= grid.half(); ++row) {
      for (int x = -grid.half(); x <= grid.half(); ++x) {
        const ChartEvent point = grid.slice(level).at(x, row);
        // That wave is singular some way beyond infinity, where its value does not matter.
        const double m = std::max(0.25, 1 - 2 * age * point.tau + age * age * point.q());
        fields.grids[0][level][row][x] += static_cast<float>(missing / std::sqrt(m));
      }
    }
  }
}

}  // namespace farwave
