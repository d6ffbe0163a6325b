#pragma once

#include "solver/problem/slab_span.h"
#include "solver/ring_down.h"
#include "solver/steady/time_harmonic_cache.h"
#include "solver/tail_cache.h"

namespace farwave {

// All that is needed to solve a slab and every later one.
struct SlabStart {
  enum class Phase {
    Core,  // the core is stepped
    Tail,  // there is only the tail, if that
    Lost,  // waves outlasted the work allowed; if they were fading, only until they surely have
  };

  SlabSpan span;
  Phase phase = Phase::Tail;
  int steppedSlabs = 0;
  std::shared_ptr<const RingDown> ringDown = {};
  StepperState state = {};
  RingDownGauge gauge = {};

  [[nodiscard]] std::size_t firstEpisode() const { return ringDown ? ringDown->endEpisode : 0; }
};

// Solves one slab after another, and decides which comes next. The core is stepped from just
// before something sounds until nothing rings any longer. From then on the tail stands for it, so a
// silence costs nothing. Times are in scene units. A call that is asked to stop throws Stopped.
class Solver {
 public:
  enum class TailNeeded { Perhaps, Likely };

  // The tail will be asked for no later time than `latest`.
  Solver(const Plan& plan, double latest, TailNeeded needed, const std::stop_token& stop);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] CoupledStepper& stepper() { return stepper_; }
  [[nodiscard]] const TimeHarmonicCache& settled() const { return settled_; }
  [[nodiscard]] TailCache& tails() { return tails_; }

  SlabStart begin();
  // Solves the slab, which must not be the last, and turns it into the next one. The observer sees
  // each new level of the core. It stops short, and leaves the slab spoiled, once past `until`.
  void advance(SlabStart& start, const CoupledStepper::Observer& observer,
               const std::stop_token& stop, double until = std::numeric_limits<double>::infinity());
  // Does a little of what a later slab would have to wait for. False if there is nothing left.
  bool workAhead(const SlabStart& start, const std::stop_token& stop);
  // In a hurry, the core is stepped on without the settled waves, which are left to workAhead.
  void setHurried(bool hurried) { hurried_ = hurried; }
  // Whether the core starts afresh with this slab.
  [[nodiscard]] static bool opensEpisode(const SlabStart& start);

  // Allows as much work again, and takes up a slab that was lost.
  void doubleBudget() { slabLimit_ *= 2; }
  void reconsider(SlabStart& start) const;

  // The component that a point of the fluid is in.
  [[nodiscard]] int componentAt(const MeshPoint& point) const;

 private:
  [[nodiscard]] double timeOf(std::int64_t level) const;
  [[nodiscard]] std::optional<std::int64_t> firstLevelOf(std::size_t episode) const;
  [[nodiscard]] std::size_t episodesBegunBy(double time) const;
  [[nodiscard]] double silenceAt(const SlabStart& start) const;
  [[nodiscard]] bool hasRungDown(const SlabStart& start, const TimeHarmonicWaves& settled) const;
  [[nodiscard]] double tailDelay() const;
  [[nodiscard]] Vec2 soundingTimesAt(const SlabStart& start) const;
  [[nodiscard]] bool needsSettledWaves(const SlabStart& start) const;
  bool putsOffSettling(const SlabStart& start, const std::stop_token& stop);
  const TimeHarmonicWaves& settledNow(const SlabStart& start, const std::stop_token& stop);
  // False if it stopped short.
  bool stepThrough(SlabStart& start, const TimeHarmonicWaves& settled,
                   const CoupledStepper::Observer& observer, const std::stop_token& stop,
                   double until);
  void letGo(SlabStart& start, const std::stop_token& stop);
  void planCore(SlabStart& start) const;
  void planTail(SlabStart& start);

  Plan plan_;
  double latest_;
  TailCache tails_;
  CoupledStepper stepper_;
  TimeHarmonicCache settled_;
  std::int64_t slabLimit_;
  bool hurried_ = false;
  std::map<int, bool> putOff_;  // by the slab, so that one that is solved again comes out the same
};

}  // namespace farwave
