#include "kelvin/bounded_problem.h"

#include <algorithm>
#include <glm/common.hpp>

#include "kelvin/stencil.h"
#include "math/lagrange.h"

namespace farwave::kelvin {
namespace {

// Interpolation reads past the front, and the stencil's precursors run ahead of it and of the edge.
// Two widths of the stencil on, they are below the rounding of float.
constexpr int edgeMargin = lastTap + 2 * (2 * stencilReach);

}  // namespace

double cellPerXiStep() { return square(lift(chartOfUnitDisc().height, 1) + 2); }

double lastResolvedHeight() { return std::sqrt(2 * cellPerXiStep()) - 1; }

double lastResolvedCellPerXiStep() { return square(lift(lastResolvedHeight(), 1)) + 1; }

// Levels before the chart's start and after its tip complete the nodes of interpolation.
ChartGrid::ChartGrid(double step)
    : xiStep(step),
      firstTau(chartOfUnitDisc().firstTau() - lastTap * tauStep()),
      lastLevel(floorToInt(levelAt(0)) + lastTap),
      widestFront((cellsTo(1, 0) - firstTau / xiStep) / 2),
      half(ceilToInt(widestFront) + edgeMargin) {}

double ChartGrid::cellsTo(double radius, int level) const {
  return radius * -tau(level) / lift(-1 / tau(level), radius) / xiStep;
}

double ChartGrid::front(int level) const {
  return std::min(cellsTo(1, 0) + courant * level, -tau(level) / xiStep);
}

double ChartGrid::reach(int level) const { return front(level) + edgeMargin; }

bool ChartGrid::holdsScene(int level) const { return tau(level) < 0 && cellsTo(1, level) >= 1; }

// ξ = q·x, and q falls from the axis outward.
Patch ChartGrid::patchOver(const Bounds& box, int level, int margin) const {
  const double farthest = glm::length(glm::max(glm::abs(box.min), glm::abs(box.max)));
  const double most = square(tau(level)) / xiStep;
  const double least = cellsTo(farthest, level) / farthest;
  const Vec2 low = glm::max(glm::min(box.min * least, box.min * most) - 1.0 * margin, Vec2(-half));
  const Vec2 high = glm::min(glm::max(box.max * least, box.max * most) + 1.0 * margin, Vec2(half));
  return {{ceilToInt(low.y), floorToInt(high.y) + 1},
          blockStart(ceilToInt(low.x)),
          blockStart(floorToInt(high.x)) + blockWidth};
}

}  // namespace farwave::kelvin
