#include "solver/chain/wake.h"

#include "solver/chain/sampler.h"
#include "solver/chain/stepper.h"

namespace farwave {
namespace {

constexpr double leastCellsToInfinity = 48;
// A new grid's margin must lie within the part of the old one's that has not been faded.
constexpr double leastRefinement = 2.5;
constexpr double lastHeight = 2e6;

// V is smooth at the tip only on a chart that is much higher than the wave is old.
constexpr double leastHeightPerAge = 8;

// V at the tip, which is the limit of t·u.
double valueAtTip(const Stage& stage, Fields fields) {
  // At τ = −1/4, −2/4 and −3/4 of the start, for a parabola to the tip.
  const double height = stage.layout.height;
  const std::array events{Event::at({0, 0}, 4 * height), Event::at({0, 0}, 2 * height),
                          Event::at({0, 0}, 4 * height / 3)};
  Sampler sampler(stage, {0, height}, events);
  const std::array<Observer*, 1> observers{&sampler};
  Stepper().run({stage, 0, fields, nullptr, observers, sampler.lastLevels()}, {});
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

void pinWake(const Stage& stage, double age, double strength, Fields& fields) {
  if (stage.layout.height < leastHeightPerAge * age) return;
  const double missing = strength - valueAtTip(stage, fields);
  const Grid& grid = stage.layout.fine();
  for (const int level : {0, 1}) {
    for (int row = -grid.half(); row <= grid.half(); ++row) {
      for (int x = -grid.half(); x <= grid.half(); ++x) {
        const double wave = earlierFromLater(grid.slice(level).at(x, row), age).gain;
        fields.grids[0][level][row][x] += static_cast<float>(missing * wave);
      }
    }
  }
}

}  // namespace farwave
