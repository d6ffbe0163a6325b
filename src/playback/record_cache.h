#pragma once

#include <cstddef>
#include <memory>
#include <stop_token>
#include <vector>

#include "field/recording.h"
#include "playback/camera.h"
#include "playback/memory_budget.h"
#include "playback/solution.h"

namespace farwave {

// One solve, and as many of its volumes as are allowed. Its calls block; use it from one thread.
// Those that take a stop token return false if they were stopped.
class RecordCache {
 public:
  enum class Slice { Without, With };

  RecordCache(Plan plan, MemoryBudget budget, Slice slice);

  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] std::size_t bytes() const;
  // Of the slab that is solved next, roughly.
  [[nodiscard]] std::size_t bytesOfNext() const;
  // Whether `fit` would keep it, with all that is here now.
  [[nodiscard]] bool canKeepNext(std::size_t limit, bool isWanted) const;
  [[nodiscard]] double secondsSolving() const { return secondsSolving_; }

  bool solveNext(const std::stop_token& stop);
  bool replay(int index, const std::stop_token& stop);
  bool workAhead(const std::stop_token& stop) { return recording_.workAhead(stop); }
  void setHurried(bool hurried) { recording_.setHurried(hurried); }
  void goOn();

  // Drops volumes to fit the limit, keeping the wanted slabs in their order and then their
  // neighbours. The first stays whatever its size, and overviews take what those leave, up to half.
  // Returns the wanted slabs that there is room for, but which must be replayed. If they do not all
  // fit, those before `firstCore` keep their detail only beyond the matching radius, and there
  // compact.
  std::vector<int> fit(std::size_t limit, const std::vector<int>& wanted, int firstCore = 0);

 private:
  struct DetailBytes {
    std::size_t whole;
    std::size_t coarse;
  };

  // A slab that nobody wants leaves room for the one that is solved next.
  [[nodiscard]] std::size_t roomBeside(bool isWanted) const;
  [[nodiscard]] std::vector<int> keepingOrder(const std::vector<int>& wanted) const;
  // Returns the bytes of those that stay.
  std::size_t fitOverviews(std::size_t limit, const std::vector<int>& order);
  [[nodiscard]] std::size_t bytesOf(const std::vector<int>& slabs, int firstCore) const;
  [[nodiscard]] std::size_t overviewBytesOf(const std::vector<int>& slabs) const;
  void coarsen(SolvedSlab& slab) const;
  void noteProgress();

  Solution solution_;
  Recording recording_;
  std::vector<DetailBytes> detailBytes_;
  double secondsSolving_ = 0;
};

}  // namespace farwave
