#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stop_token>

#include "field/record_source.h"

namespace farwave {

// A solve that yields volumes, one slab at a time. It keeps no volumes itself, only checkpoints
// from which any slab can be computed again, bit for bit. Use it from one thread at a time.
// A call that is stopped returns nothing and may be repeated.
class Recording {
 public:
  // Past checkpointBytes the checkpoints are thinned, and a replay starts further back.
  Recording(Plan plan, std::size_t checkpointBytes)
      : plan_(std::move(plan)), checkpointBytes_(checkpointBytes) {}
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;

  // Whether the last slab, which covers all remaining time, has been solved.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] int solvedSlabs() const { return solved_; }
  // False if an endless tone has been found to sound in a closed room with no loss.
  [[nodiscard]] bool settles() const { return !source_ || source_->findings().settles; }
  // What the solve has found out that the plan could not.
  [[nodiscard]] Diagnostics warnings() const;

  std::optional<SlabRecord> solveNext(const std::stop_token& stop = {});

  std::optional<SlabRecord> replay(int index, const std::stop_token& stop = {});

  // As SlabSource::workAhead, for a thread with time on its hands.
  bool workAhead(const std::stop_token& stop = {});
  // As SlabSource::setHurried, from the second slab on.
  void setHurried(bool hurried) {
    if (source_) source_->setHurried(hurried);
  }

  // Infinite unless a trapped wave outlasted the work allowed. Then this is the index of the
  // slab that cannot be trusted, and the user's time at which it starts among the obstacles.
  [[nodiscard]] std::optional<int> firstUnresolvedSlab() const;
  [[nodiscard]] double resolvedUntil() const;
  // Allows as much work again. solvedSlabs() falls back: the slabs from there on are void.
  void goOn();

 private:
  std::optional<SlabRecord> solve(int index, const std::stop_token& stop);

  Plan plan_;
  std::size_t checkpointBytes_;
  std::unique_ptr<RecordSource> source_;  // made by the first solve, which can be stopped
  int solved_ = 0;
  bool finished_ = false;
  std::optional<SlabSpan> unresolved_;
};

}  // namespace farwave
