#pragma once

#include <vector>

#include "solver/boundary/terrain.h"

namespace farwave {

// How the boundaries shape what the grid holds, row by row. It keeps scratch space, so give each
// thread its own. Pointers stand for x = 0, and runs are whole blocks.
class Imprint {
 public:
  explicit Imprint(int half);

  // What the grid holds for a field that is as plain as the boundaries allow: constant by a hard
  // one, and rising from zero by a soft one. Dividing by it leaves something smooth to interpolate.
  void plainField(const Terrain& terrain, const Slice& slice, Run run, float* values);
  // That field's true value u.
  static double plainValue(const Terrain& terrain, Vec2 position);

  // The factor with which a source is cut by the obstacles.
  void cut(const Terrain& terrain, const Slice& slice, Run run, float* values);

  // The factor √χ by which the grid differs from V.
  void hardFactor(const Terrain& terrain, const Slice& slice, Run run, float* values);

 private:
  float* row(int index) { return &scratch_[index * width_ + width_ / 2]; }

  std::size_t width_;
  std::vector<float> scratch_;
};

}  // namespace farwave
