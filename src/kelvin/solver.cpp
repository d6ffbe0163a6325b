#include "kelvin/solver.h"

#include <algorithm>

#include "kelvin/dirichlet.h"
#include "kelvin/forcing.h"
#include "kelvin/initial_data.h"
#include "kelvin/stencil.h"
#include "platform/parallel.h"

namespace farwave::kelvin {

namespace {

// The chart's smallest cell.
double latticeStep(const ChartGrid& grid) { return grid.xiStep * square(chartOfUnitDisc().height); }

// As far from an obstacle as a node can be whose stencil meets it.
double latticeMargin(const ChartGrid& grid) {
  return stencilReach * lastResolvedCellPerXiStep() * grid.xiStep;
}

}  // namespace

ChartSolver::ChartSolver(const Problem& problem) : problem_(problem), grid_(problem) {
  if (problem.scene.obstacles.empty()) return;
  distance_.emplace(problem.scene.obstacles, problem.units, latticeStep(grid_),
                    latticeMargin(grid_));
}

bool ChartSolver::run(int lastLevel, const std::function<void(const LevelView&)>& observe,
                      const std::stop_token& stop,
                      const std::function<void(double)>& progress) const {
  Emitters emitters(problem_.scene, problem_.units, problem_.cell / problem_.units.radius,
                    problem_.amplitude);
  const InitialData initial(std::move(emitters.initialConditions),
                            distance_ ? &*distance_ : nullptr, grid_);
  Forcing forcing(std::move(emitters.forcingTerms), grid_);
  std::optional<DirichletBoundary> boundary;
  if (distance_) boundary.emplace(*distance_, grid_);
  std::array<Plane, 2> levels{Plane(grid_.half), Plane(grid_.half)};

  // In the scene, the first two levels lie before t = 0.
  const auto makeLevel = [&](int level, Rows rows) {
    const Plane& now = levels[(level + 1) % 2];
    Plane& next = levels[level % 2];
    forcing.prepare(level, rows);
    if (boundary) boundary->measure(level, rows);
    if (level >= 2) {
      leapfrogInDisc(now, next, next, grid_.reach(level), rows);
      forcing.add(level - 1, rows, next);
      if (boundary) boundary->impose(level, rows, now, next);
    }
    initial.impose(level, rows, next);
  };

  for (int level = 0; level <= lastLevel + 1; ++level) {
    if (stop.stop_requested()) return false;
    // A strip loads the stencil's height in rows more than it steps, so it is several times as
    // high.
    constexpr int leastRows = 8 * 2 * stencilReach;
    const int reach = floorToInt(grid_.reach(level));
    const int parts = std::clamp(2 * reach / leastRows, 1, availableThreads());
    parallelFor(parts, [&](int part) {
      if (level <= lastLevel) makeLevel(level, partOf(Rows::around(reach), part, parts));
      if (level == 0) return;
      observe({level - 1, levels[(level - 1) % 2], boundary ? boundary->ghosts(level - 1) : nullptr,
               part, parts});
    });
    if (progress) progress((level + 1.0) / (lastLevel + 2));
  }
  return true;
}

double ChartSolver::bytesFor(const ChartGrid& grid) {
  constexpr int planes = 2 + Forcing::planeCount + DirichletBoundary::planeCount;
  // The distances, and the nearest edges while they are being found.
  constexpr int bytesPerLatticeNode = sizeof(float) + sizeof(void*);
  return sizeof(float) * planes * square(2 * (grid.half + 2 * blockWidth)) +
         bytesPerLatticeNode * square(2 * (1 + latticeMargin(grid)) / latticeStep(grid)) +
         InitialData::bytesFor(grid);
}

}  // namespace farwave::kelvin
