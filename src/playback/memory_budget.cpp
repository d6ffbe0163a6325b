#include "playback/memory_budget.h"

#include <algorithm>
#include <cmath>

#include "field/compact_texels.h"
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

// The records hold three whole slabs, which are on show, next and being solved, with some to spare,
// and the compact exterior of every slab in view. Textures hold only windows of those.
MemoryBudget MemoryBudget::grownFor(const Plan& plan, const Shot& shot) const {
  const double inView = std::ceil(depthInDetail(plan, shot) / plan.cost.slabDuration);
  const double core = static_cast<double>(plan.cost.recordBytes) * 2 / 3;
  const double exterior = core * std::min(0.31 + 20.0 / std::max(1, plan.cost.grid), 0.5);
  const auto compact = static_cast<double>(
      CompactTexels::bytesFor(static_cast<std::size_t>(exterior) / sizeof(std::int16_t)));
  const double wanted = (3.2 * (core + exterior) + inView * compact) * 10 / 6;
  return {std::max(total, static_cast<std::size_t>(std::min(wanted, static_cast<double>(most))))};
}

}  // namespace farwave
