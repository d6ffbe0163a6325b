#pragma once

#include <exception>
#include <optional>
#include <stop_token>
#include <vector>

#include "playback/record_cache.h"
#include "render/renderer.h"

namespace farwave {

class ExportStopped : public std::exception {};

// A solve for exports. It goes only as far as each shot needs, and within the memory budget it
// gives every slab in full. Its calls throw ExportStopped once the token is stopped.
class ExactSolve {
 public:
  ExactSolve(const Plan& plan, MemoryBudget budget, RecordCache::Slice slice, std::stop_token stop);

  // For a steady plan. If the wave never settles, this says so and turns to the wave as it really
  // is.
  void checkThatItSettles(Diagnostics& warnings);
  // Afterwards solution() and fetch() serve this shot, and the slice of Ω′ is whole.
  void reach(const Shot& shot);
  // Goes on to the end of time, and keeps the slabs of that shot.
  void finish();
  [[nodiscard]] const Solution& solution() const { return cache_->solution(); }
  [[nodiscard]] FetchRecord fetch();

  // Whether any shot so far has held events that come after the waves were lost.
  [[nodiscard]] bool showedUnresolved() const { return showedUnresolved_; }

 private:
  std::optional<RecordCache> cache_;
  MemoryBudget budget_;
  RecordCache::Slice slice_;
  std::stop_token stop_;
  std::vector<int> inShot_;
  bool showedUnresolved_ = false;
};

}  // namespace farwave
