#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "math/aligned.h"
#include "solver/core/sweep.h"

namespace farwave::spatial {

// A strip loads two rows more than it has. A taller one would follow a wall less closely.
inline constexpr int stripRows = 8;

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

// Where a node is, from the start of a layer: in u and v, and in the scratch fields P and Q.
struct Address {
  int inField;
  int inScratch;

  [[nodiscard]] int readBy(Pass pass) const { return pass == Pass::First ? inField : inScratch; }
  [[nodiscard]] int writtenBy(Pass pass) const { return pass == Pass::Third ? inField : inScratch; }
};

// The same for a copy of a node, or a node that is linked to one.
struct LinkedRow {
  Address node;
  float b = 0;
  float grounding = 0;
  std::optional<float> aOverB = {};  // of a copy, which no strip covers
  Rows links = {};                   // among its layer's
};

// The nodes of one z, which count from its first. Its strips are as in the plane, with nineteen
// points for the nine.
struct Layer {
  Address start{0, 0};
  Address below{0, 0};
  Address above{0, 0};
  std::vector<Strip> strips = {};
  AlignedFloats coefficients = {};
  std::vector<CubeRow> rows = {};
  std::vector<LinkedRow> linked = {};
  std::vector<std::pair<Address, float>> links = {};
};

// `reach` gives the rows to cover in each column of blocks. The fields start at the layer, and
// their stride is the cube's side.
void sweepLayer(Pass pass, const Layer& layer, std::span<const Rows> reach,
                const SweepFields& fields);

}  // namespace farwave::spatial
