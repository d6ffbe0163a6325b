#include "solver/steady/tuned_stiffness.h"

#include <algorithm>

namespace farwave {

TunedStiffness::TunedStiffness(const Discretisation& grid, const Unknowns& unknowns)
    : atRest_(unknowns.stiffnessOf(grid)), twists_(atRest_.nonZeros()) {
  const Mesh& mesh = grid.mesh();
  mesh.cells().forEach([&](Cell cell) {
    if (!mesh.isWhole(cell)) return;
    const std::array<int, 4> nodes = mesh.nodesOf({cell});
    std::array<int, 4> rows{};
    double slowness = 0;
    for (int corner = 0; corner < 4; ++corner) {
      rows[corner] = nodes[corner] == noNode ? -1 : unknowns.rowOfNode[nodes[corner]];
      if (rows[corner] < 0) return;
      slowness += grid.squaredSlownessOf(nodes[corner]) / 4;
    }
    const double regular = grid.conductanceOf(nodes[0]);
    addTwist(rows, twistShare * slowness * grid.weightOfRow(cell.y).after *
                       (regular > 0 ? regular : grid.materials().conductanceOf({cell})));
  });
}

void TunedStiffness::addTwist(const std::array<int, 4>& rows, double weight) {
  constexpr std::array<double, 4> signs{1, -1, -1, 1};
  const int* all = atRest_.innerIndexPtr();
  for (int a = 0; a < 4; ++a) {
    const int* first = all + atRest_.outerIndexPtr()[rows[a]];
    const int* end = all + atRest_.outerIndexPtr()[rows[a] + 1];
    for (int b = 0; b < 4; ++b) {
      if (const int* entry = std::find(first, end, rows[b]); entry != end)
        twists_[entry - all] += signs[a] * signs[b] * weight;
    }
  }
}

}  // namespace farwave
