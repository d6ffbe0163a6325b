#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "playback/record_cache.h"
#include "playback/simulation.h"

namespace farwave {

// Those of the quick solve that comes first.
SolveOptions draftOf(SolveOptions options);

// Decides what the simulation thread does next, and does it a slab at a time. It holds the solve
// that is shown, and the one that will replace it: first an edit's draft, then the quality asked
// for, and last any finer plan that the tolerance calls for.
class Scheduler {
 public:
  explicit Scheduler(double longSeconds = longSolveSeconds) : longSeconds_(longSeconds) {}

  void begin(Scene scene, const SolveOptions& options, Edit edit);
  void clear();
  void goOn();
  void refineTo(std::shared_ptr<const Plan> plan);

  // Returns false if there was nothing to do. Failures end up in the state.
  bool step(const Attention& attention, MemoryBudget budget, const std::stop_token& stop);

  // All but `busy`, and as if the last edit that it was given were the last one made.
  [[nodiscard]] SimulationState state() const;
  // Whether that edit has neither been shown nor failed.
  [[nodiscard]] bool awaitsFirstPicture() const { return !upToDate_ && !error_; }

 private:
  [[nodiscard]] bool replacing() const { return incoming_ || !waiting_.empty(); }
  [[nodiscard]] bool shownComesFirst(const Attention& attention) const;
  void startNextSolve(const Attention& attention, MemoryBudget budget, const std::stop_token& stop);
  void advanceIncoming(const Attention& attention, MemoryBudget budget,
                       const std::stop_token& stop);
  bool advanceShown(const Attention& attention, MemoryBudget budget, const std::stop_token& stop);
  bool advanceFiner(const Attention& attention, MemoryBudget budget, const std::stop_token& stop);
  void dropFiner();

  double longSeconds_;  // a solve that has taken so long is dear to repeat, and to wait for
  Scene scene_;
  SolveOptions asked_;
  std::vector<SolveOptions> waiting_;  // the solves of scene_ still to start, in order
  std::unique_ptr<RecordCache> incoming_;
  std::unique_ptr<RecordCache> shown_;
  std::shared_ptr<const Plan> finerPlan_;
  std::unique_ptr<RecordCache> finer_;  // null until that plan is begun
  bool sketchIsNext_ = false;           // the first of those is to be coarser still
  bool incomingIsRefined_ = false;
  bool stalled_ = false;  // the solve on show has failed, and is not tried again
  bool upToDate_ = false;
  bool refined_ = false;
  std::exception_ptr error_;
};

}  // namespace farwave
