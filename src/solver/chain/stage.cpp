#include "solver/chain/stage.h"

namespace farwave {

std::size_t Fields::bytes() const {
  std::size_t total = 2 * memory[0].bytes();
  for (const LevelPair& levels : grids) total += 2 * levels[0].bytes();
  return total;
}

Stage::Stage(Layout shape, const Problem* scene, const std::stop_token& stop)
    : layout(std::move(shape)), problem(scene) {
  if (problem != nullptr) {
    boundaries.emplace(problem->solids, problem->data, problem->units, layout, stop);
    remembers = std::ranges::any_of(problem->solids.obstacles, [](const Obstacle& obstacle) {
      return obstacle.boundary == Boundary::Impedance;
    });
  }
  if (!layout.nested()) return;
  seam.resize(layout.fine().lastLevel / 2 + 1);
  for (int level = 0; level < std::ssize(seam); ++level) {
    const double radius = layout.outermost().slice(level).cellsTo(layout.seamRadius);
    for (int row = -floorToInt(radius); row <= radius; ++row) {
      forRunsInRing(row, radius - seamWidth, radius, [&](Run run) {
        seam[level].push_back({run, seamCells});
        seamCells += run.size();
      });
    }
  }
}

void Stage::fit(Fields& fields) const {
  const auto fitPair = [](LevelPair& levels, int half) {
    if (levels[0].empty() || levels[0].half() != half) levels = {Plane(half), Plane(half)};
  };
  fields.grids.resize(layout.grids.size());
  for (std::size_t i = 0; i < layout.grids.size(); ++i) {
    fitPair(fields.grids[i], layout.grids[i].half());
  }
  if (remembers) {
    fitPair(fields.memory, layout.fine().half());
  } else {
    fields.memory = {};
  }
}

}  // namespace farwave
