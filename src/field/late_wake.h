#pragma once

#include <optional>

#include "solver/boundary/harmonic.h"
#include "solver/chain/problem.h"
#include "solver/source/moments.h"

namespace farwave {

// The wake often falls as 1/t² or faster, and is soon below any grid's rounding. Long
// after the waves have left, this gives its leading term from the low-frequency limit instead.
class LateWake {
 public:
  // Nothing where the wake's charts do better, or where the limit is not known.
  static std::optional<LateWake> of(const Problem& problem, const Terrain& terrain);

  [[nodiscard]] bool covers(const Event& event) const { return event.retardedTime >= start_; }
  // u, or the limit of √r·u at an infinite radius.
  [[nodiscard]] double at(const Event& event) const;

 private:
  LateWake(const Problem& problem, const Terrain& terrain);
  [[nodiscard]] double pastSoftObstacles(const Event& event) const;

  Rooms rooms_;
  double start_;
  std::optional<Harmonic> harmonic_;
  Moments moments_;
};

}  // namespace farwave
