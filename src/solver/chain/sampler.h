#pragma once

#include <span>
#include <vector>

#include "solver/boundary/imprint.h"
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
    int grid = 0;
    int level = 0;  // the first of those that it reads
    int target = 0;
    CellPosition position;
    float fraction = 0;
    float scale = 1;
    float sum = 0;
  };

  struct GridTaps {
    TapPolynomials weights;
    std::vector<Tap> taps;              // by level, then row
    std::vector<std::uint32_t> starts;  // of each slot's
    int half = 0;

    [[nodiscard]] std::size_t slot(int level, int row) const {
      return static_cast<std::size_t>(level) * (2 * half + 1) + row + half;
    }
    void take(std::span<const Tap> all, int grid, const Grid& shape);
  };

  Tap tapFor(const Stage& stage, const Chart& chart, const Event& event, Imprint& imprint) const;

  std::size_t count_;
  std::vector<GridTaps> grids_;
};

}  // namespace farwave
