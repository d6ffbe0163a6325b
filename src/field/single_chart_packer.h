#pragma once

#include <vector>

#include "field/slab_record.h"
#include "kelvin/solver.h"

namespace farwave::kelvin {

// Packs every second level into a volume as the solve passes, so that a texel is a cube. The volume
// is only as wide as the waves ever get in the chart, and its outermost texels are 0.
class Packer {
 public:
  explicit Packer(const ChartGrid& grid);

  void observe(const LevelView& view);
  // Call once, after the run. The amplitude turns the grid's values into the user's.
  Volume finish(double amplitude);

 private:
  ChartGrid grid_;
  Volume volume_;
  // Each row is scaled to its own peak at first, as the volume's is known only at the end.
  std::vector<float> rowPeaks_;
};

}  // namespace farwave::kelvin
