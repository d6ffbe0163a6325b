#pragma once

#include <stop_token>
#include <vector>

#include "solver/boundary/springs.h"
#include "solver/grid/layout.h"

namespace farwave {

// The obstacles on every level of a chart's first grid. All charts of a chain share one set.
class Boundaries {
 public:
  // Incomplete if stopped.
  Boundaries(const Solids& solids, const BoundaryData& data, const Units& units,
             const Layout& layout, const std::stop_token& stop);

  [[nodiscard]] const Terrain& terrainAt(int level) const;

  // What takes part in making a level, within the rows.
  [[nodiscard]] std::span<const PotentialBlock> potentials(int level, Rows rows) const;
  [[nodiscard]] std::span<const Spring> springs(int level, Rows rows) const;

 private:
  struct Level {
    std::vector<PotentialBlock> potentials;
    std::vector<Spring> springs;
    int terrain = 0;
  };

  // Cells grow without bound towards the tip of a cone, and each size needs its own terrain.
  std::vector<Terrain> terrains_;
  std::vector<Level> levels_;
};

}  // namespace farwave
