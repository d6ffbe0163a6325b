#pragma once

#include <optional>
#include <vector>

#include "solver/chain/stage.h"
#include "solver/source/moments.h"

namespace farwave {

// Integrals over the first two levels of a chart of the chain: how much of the wave is left among
// the obstacles, and the quantities that the equation conserves but a hand-over does not.
class Ledger {
 public:
  // The stage must outlive this.
  explicit Ledger(const Stage& stage);

  // About the kinetic energy in the scene. If there are closed rooms, u itself counts as well,
  // because a level that is left standing in one cannot be handed on to the wake.
  [[nodiscard]] double activity(const Fields& fields) const;

  // Restores ∫u and ∫u_t in each closed hard room. The sources must be silent.
  void balance(double apex, Fields& fields) const;

  // The limit of t·u outside as t → ∞, where a conservation law gives it.
  [[nodiscard]] std::optional<double> wakeStrength() const;

 private:
  struct Cell {
    int row = 0;
    int column = 0;
    std::array<double, 2> profile{};
    std::array<double, 2> time{};  // since the chart's start on the axis
    double loss = 0;
  };

  struct ClosedRoom {
    Moments moments;
    std::vector<Cell> cells = {};
    bool absorbs = false;
  };

  void findClosedRooms();

  const Stage& stage_;
  Rooms rooms_;
  double reach_;
  LevelPair constant_;  // what the grid holds for u = 1 among the hard boundaries
  std::vector<ClosedRoom> closed_;
};

}  // namespace farwave
