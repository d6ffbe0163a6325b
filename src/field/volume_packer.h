#pragma once

#include <vector>

#include "field/chart_record.h"
#include "solver/chain/stage.h"

namespace farwave {

// By a hard boundary the grid holds √χ·V. These are the factors that undo it, on the levels that
// are packed. They are the same for every chart of a stage.
class HardGains {
 public:
  struct Block {
    int row = 0;
    int column = 0;
    std::array<float, blockWidth> gain{};
  };

  explicit HardGains(const Stage& stage);

  [[nodiscard]] bool empty() const { return levels_.empty(); }
  [[nodiscard]] std::span<const Block> at(int level, Rows rows) const;

 private:
  std::vector<std::vector<Block>> levels_;
};

// Packs a chart into volumes as the solve passes.
class VolumePacker : public Observer {
 public:
  // A chart that holds no short waves to speak of is kept at half the resolution.
  VolumePacker(const Stage& stage, const HardGains& gains, const ChartSpan& span, bool smooth);

  void observe(const LevelView& view) override;
  // Call once, after the run. The amplitude turns the grids' values into the user's.
  ChartRecord finish(double amplitude);

 private:
  struct Packing {
    Volume volume;
    // Each row is scaled to its own peak at first, as the volume's is known only at the end.
    std::vector<float> rowPeaks;
    float sharpening = 0;
    int thinning = 1;  // cells for each texel
  };

  // The ring of cells on a level that an event of the span can read.
  [[nodiscard]] std::array<double, 2> ringOf(int grid, int level) const;

  void readRow(const LevelView& view, Run run, double hole, float* values) const;

  const Stage& stage_;
  const HardGains& gains_;
  ChartSpan span_;

  std::vector<Packing> packings_;
};

}  // namespace farwave
