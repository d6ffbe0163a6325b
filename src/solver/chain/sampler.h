#pragma once

#include <span>
#include <vector>

#include "solver/chain/stage.h"
#include "solver/grid/resample.h"

namespace farwave {

// Reads V at chosen events of one chart, as the solve passes them.
class Sampler : public Observer {
 public:
  // The events must lie in the chart's span, and outside the obstacles.
  Sampler(const Stage& stage, const Chart& chart, std::span<const Event> events);

  void observe(const LevelView& view) override;

  // For each grid, the last level that is needed; −1 if none is.
  [[nodiscard]] std::array<int, 2> lastLevels() const;
  // In the order of the events.
  [[nodiscard]] std::vector<double> values() const;

 private:
  struct Tap {
    int row = 0;
    int level = 0;  // the first of those that it reads
    int target = 0;
    CellPosition position;
    float fraction = 0;
    float scale = 1;
    float sum = 0;
  };

  struct GridTaps {
    TapPolynomials weights;
    std::vector<Tap> taps;            // by level, then row
    std::vector<std::size_t> starts;  // of each level's
  };

  std::size_t count_;
  std::vector<GridTaps> grids_;
};

}  // namespace farwave
