#pragma once

#include <memory>
#include <optional>
#include <span>
#include <stop_token>

#include "solver/chain/hand_over.h"
#include "solver/chain/ledger.h"
#include "solver/chain/stepper.h"

namespace farwave {

// A chart with its first two levels: all that is needed to solve it and every later one.
struct ChartStart {
  enum class Phase {
    Chain,  // resolves the waves among the obstacles for one shift
    Tip,    // keeps the obstacles and runs to the tip, as the published method does
    Wake,
  };

  int index = 0;
  Phase phase = Phase::Chain;
  Chart chart;
  std::shared_ptr<const Stage> stage;
  Fields fields;
  double activity = 0;
  double peakActivity = 0;
  int faintCharts = 0;  // for how many charts the waves in the scene have been faint
  bool calm = false;    // they are so faint that the next chart can let them go

  // Whether the strong ones have also had time to pass infinity.
  [[nodiscard]] bool onlyFaintShortWaves() const { return phase == Phase::Wake || faintCharts > 2; }
};

// Solves one chart after another, and decides which comes next. A call that is stopped returns
// nothing or false, and leaves the chart that it was given spoiled.
class Solver {
 public:
  explicit Solver(const Plan& plan);

  [[nodiscard]] const Problem& problem() const { return problem_; }

  std::optional<ChartStart> begin(const std::stop_token& stop);

  // The chart that follows; none after the last.
  [[nodiscard]] std::optional<Chart> chartAfter(const ChartStart& start) const;
  // Whether a trapped wave has outlasted the work allowed. Such a chart is not to be solved.
  [[nodiscard]] bool overBudget(const ChartStart& start) const;
  void doubleBudget() { chartLimit_ *= 2; }

  // Solves the chart, which must not be the last, and turns it into the next one.
  bool advance(ChartStart& start, Observer* observer, const std::stop_token& stop);
  // Solves the chart as far as these levels of its grids, and uses it up.
  bool finish(ChartStart& start, Observer& observer, std::array<int, 2> lastLevels,
              const std::stop_token& stop);

 private:
  [[nodiscard]] std::optional<ChartStart::Phase> phaseAfter(const ChartStart& start) const;
  [[nodiscard]] std::shared_ptr<const Stage> stageAfter(const ChartStart& start,
                                                        const std::stop_token& stop) const;
  [[nodiscard]] const InitialData* initialDataFor(const ChartStart& start) const;
  void settle(ChartStart& start);

  Problem problem_;
  Chart firstChart_;
  std::optional<int> chartCount_;
  int chartLimit_;
  double calmAmplitude_;
  std::optional<InitialData> initial_;
  Stepper stepper_;
  // The same for every chart of the chain, and made when first needed.
  std::shared_ptr<const Stage> firstStage_;
  std::optional<HandOver> chainHandOver_;
  std::optional<Ledger> ledger_;
  std::optional<double> wakeStrength_;
};

}  // namespace farwave
