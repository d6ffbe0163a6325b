#pragma once

#include "solver/core/node_weights.h"
#include "solver/exterior/kernels.h"
#include "solver/spatial/grid.h"

namespace farwave::spatial {

// The weights that give u at a place of the lattice, and so by reciprocity the load of a source
// there. They are empty in a solid, and where no wave comes.
NodeValues weightsAt(const Grid& grid, Vec3 place);

// Those that give its derivative along an axis, for each cell of length.
NodeValues slopeWeightsAt(const Grid& grid, Vec3 place, int axis);

// The weights of u, for reading a field again and again.
class Receiver {
 public:
  Receiver(const Grid& grid, Vec3 place);

  [[nodiscard]] double read(const NodeField& field) const;

 private:
  int side_;
  std::optional<DeepTaps> taps_;
  NodeWeights weights_;
};

}  // namespace farwave::spatial
