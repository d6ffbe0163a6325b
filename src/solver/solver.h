#pragma once

#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "kelvin/atlas.h"
#include "solver/calm.h"
#include "solver/grid/parallel.h"
#include "solver/wake/wake.h"

namespace farwave {

// What the core left behind when it last fell calm, with all that it had left before.
struct Aftermath {
  std::shared_ptr<const Aftermath> earlier;
  std::size_t firstEpisode = 0;  // those that were stepped through since the earlier one
  std::size_t endEpisode = 0;
  double time = 0;
  std::vector<Vec2> rooms;    // u then, and its rate, in each room that is shut off from the wake
  SettledWaves settled = {};  // of the endless tones, the earlier ones included

  // A steady solve has none.
  [[nodiscard]] bool hasWake() const { return endEpisode > 0; }
  [[nodiscard]] double levelOf(int room, double now) const {
    return rooms[room][0] + rooms[room][1] * (now - time);
  }
};

// All that is needed to solve a chart and every later one.
struct ChartStart {
  enum class Phase {
    Core,  // the core is stepped
    Calm,  // there is only the wake, if that
    Lost,  // waves outlasted the work allowed; if they were fading, only until they surely have
  };

  ChartSpan span;
  Phase phase = Phase::Calm;
  int steppedCharts = 0;
  std::shared_ptr<const Aftermath> aftermath = {};
  TankState tank = {};
  CalmGauge gauge = {};

  [[nodiscard]] std::size_t firstEpisode() const { return aftermath ? aftermath->endEpisode : 0; }
};

// Solves one chart after another, and decides which comes next. The core is stepped from just
// before something sounds until nothing rings any longer. From then on the wake stands for it, so a
// silence costs nothing. Times are in scene units. A call that is asked to stop throws Stopped.
class Solver {
 public:
  enum class WakeNeeded { Perhaps, Likely };

  // The wake will be asked for no later time than `latest`. If it is likely to be, a spare thread
  // prepares it meanwhile, and the solver must live within one withThreads.
  Solver(const Plan& plan, double latest, WakeNeeded needed, const std::stop_token& stop);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] Tank& tank() { return tank_; }
  // Whether no endless tone has been found to sound in a closed room with no loss.
  [[nodiscard]] bool settles() const;
  // About the settled waves so far.
  [[nodiscard]] std::vector<std::string> warnings() const;
  // What to tell the user, if the work allowed ran out before a tone had settled.
  [[nodiscard]] std::optional<std::string> unsettledWave() const;

  // For a steady plan, that is one calm chart with all the settled waves.
  ChartStart begin(const std::stop_token& stop);
  // Solves the chart, which must not be the last, and turns it into the next one. The observer sees
  // each new level of the core. It stops short, and leaves the chart spoiled, once past `until`.
  void advance(ChartStart& start, const Tank::Observer& observer, const std::stop_token& stop,
               double until = std::numeric_limits<double>::infinity());
  // Does a little of what a later chart would have to wait for. False if there is nothing left.
  bool workAhead(const ChartStart& start, const std::stop_token& stop);
  // Whether the core starts afresh with this chart.
  [[nodiscard]] static bool opensEpisode(const ChartStart& start);

  // Allows as much work again, and takes up a chart that was lost.
  void doubleBudget() { chartLimit_ *= 2; }
  void reconsider(ChartStart& start) const;

  Wake& wake(const std::stop_token& stop);
  const WakeSpectrum& spectrumOf(const Aftermath& aftermath, const std::stop_token& stop);
  // The room that a point of the fluid is in.
  [[nodiscard]] int roomAt(const MeshPoint& point) const;

 private:
  // The endless tones that start between two times, while they are settled one after another.
  struct Unsettled {
    Vec2 times{0, 0};
    std::vector<double> frequencies;
    SettledWaves waves;
    std::optional<Settling> settling;
  };

  [[nodiscard]] double timeOf(std::int64_t level) const;
  [[nodiscard]] std::optional<std::int64_t> firstLevelOf(std::size_t episode) const;
  [[nodiscard]] std::size_t episodesBegunBy(double time) const;
  [[nodiscard]] double silenceAt(const ChartStart& start) const;
  [[nodiscard]] bool isCalm(const ChartStart& start, const SettledWaves& settled) const;
  [[nodiscard]] double wakeDelay() const;
  [[nodiscard]] Vec2 soundingTimesAt(const ChartStart& start) const;
  [[nodiscard]] SettleLimits settleLimits() const;
  // False once they have all settled.
  bool settleFurther(Vec2 times, const std::stop_token& stop);
  const SettledWaves& settledBetween(Vec2 times, const std::stop_token& stop);
  const SettledWaves& settledNow(const ChartStart& start, const std::stop_token& stop);
  void makeWake(const std::stop_token& stop);
  void letGo(ChartStart& start, const std::stop_token& stop);
  void planCore(ChartStart& start) const;
  void planCalm(ChartStart& start);

  Plan plan_;
  double latest_;
  std::optional<Wake> wake_;
  std::unique_ptr<SideJob> wakeMaker_;
  Tank tank_;
  std::int64_t chartLimit_;
  std::map<std::pair<double, double>, SettledWaves> settled_;
  std::unique_ptr<Unsettled> unsettled_;
  std::map<std::size_t, WakeSpectrum> spectra_;  // by the end of their episodes
};

}  // namespace farwave
