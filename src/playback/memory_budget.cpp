#include "playback/memory_budget.h"

#include <algorithm>
#include <cmath>

#include "playback/front_peaks.h"

namespace farwave {
namespace {

// In scene radii, how far a view of the whole scene reaches beyond it.
constexpr double usualDepth = 1.3;

// Where the pixels are too coarse for the waves, overviews will do.
double depthInDetail(const Plan& plan, const Shot& shot) {
  const Projection projection(shot, plan.units);
  if (projection.isDisc() || showsPeaks(plan, projection)) return usualDepth;
  const Vec2 rings = projection.ringsIn({0, 0}, shot.size);
  const double withinScene = std::max(0.0, 1 - projection.eventOnRing(rings[0]).radius);
  return std::fmax(usualDepth, (rings[1] - rings[0]) * projection.reach() - withinScene);
}

}  // namespace

// Textures have the tightest share. They hold two cores, of two thirds of a slab each, and the
// remaining third of every slab in view, with one more at either end.
MemoryBudget MemoryBudget::grownFor(const Plan& plan, const Shot& shot) const {
  // The core is about 2.6 radii wide, and a wave takes two steps or more to cross a cell.
  const double slabLength = 1.3 * std::max(1, plan.cost.stepsPerSlab) / std::max(1, plan.cost.grid);
  const double inView = std::ceil(depthInDetail(plan, shot) / slabLength);
  const double wanted = (4 + inView + 2) / 3 * static_cast<double>(plan.cost.recordBytes) * 10 / 3;
  return {std::max(total, static_cast<std::size_t>(std::min(wanted, static_cast<double>(most))))};
}

}  // namespace farwave
