#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "math/aligned.h"
#include "solver/core/sweep.h"

namespace farwave::spatial {

// The links of an irregular node to its neighbours on the grid, over its mass: nine rows of four,
// of which the node's own place holds its grounding.
struct alignas(16) CubeRow {
  static constexpr int indexOf(int dx, int dy, int dz) {
    return 12 * (dz + 1) + 4 * (dy + 1) + dx + 1;
  }

  std::array<float, 36> weights{};
  int node = 0;
  float b = 0;
};

// The same for a copy of a node, or a node that is linked to one.
struct LinkedRow {
  int node = 0;
  float b = 0;
  float grounding = 0;
  std::optional<float> aOverB = {};  // of a copy, which no strip covers
  std::vector<std::pair<int, float>> links = {};
};

// The nodes of one z. Its strips are as in the plane, with nineteen points for the nine.
struct Layer {
  int z = 0;
  std::vector<Strip> strips = {};
  AlignedFloats coefficients = {};
  std::vector<CubeRow> rows = {};
  std::vector<LinkedRow> linked = {};
};

// `reach` gives the rows to cover in each column of blocks. The stride is the cube's side.
void sweepLayer(Pass pass, const Layer& layer, std::span<const Rows> reach,
                const SweepFields& fields);

}  // namespace farwave::spatial
