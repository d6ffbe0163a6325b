#include "kelvin/dirichlet.h"

#include "kelvin/stencil.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kelvin/dirichlet.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "kelvin/nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {
namespace {

// As SignedDistance::at.
HWY_INLINE Vector distanceAt(const SignedDistance& distance, const NodeEvents& events) {
  const Floats d;
  const hn::RebindToSigned<Floats> integers;
  const Plane& plane = distance.values;
  const Vec2 origin = distance.solids.center() / distance.spacing;
  const Vector wantedX = hn::MulSub(events.x, splat(1 / distance.spacing), splat(origin.x));
  const Vector wantedY = hn::MulSub(events.y, splat(1 / distance.spacing), splat(origin.y));
  const Vector x = clamped(wantedX, 1 - plane.half(), plane.half() - 1);
  const Vector y = clamped(wantedY, 1 - plane.half(), plane.half() - 1);
  const Vector column = hn::Floor(x);
  const Vector row = hn::Floor(y);
  const auto stride = hn::Set(integers, static_cast<std::int32_t>(plane.stride()));
  const auto index =
      hn::Add(hn::Mul(hn::ConvertTo(integers, row), stride), hn::ConvertTo(integers, column));
  const auto along = [&](const float* start) HWY_ATTR {
    const Vector left = hn::GatherIndex(d, start, index);
    return hn::MulAdd(hn::Sub(hn::GatherIndex(d, start + 1, index), left), hn::Sub(x, column),
                      left);
  };
  const Vector below = along(plane[0]);
  const Vector inside = hn::MulAdd(hn::Sub(along(plane[1]), below), hn::Sub(y, row), below);
  const Vector beyondX = hn::Sub(wantedX, x);
  const Vector beyondY = hn::Sub(wantedY, y);
  const Vector beyond = hn::Sqrt(hn::MulAdd(beyondX, beyondX, hn::Mul(beyondY, beyondY)));
  return hn::Mul(hn::Add(inside, beyond), splat(distance.spacing));
}

void levelSetKernel(const SignedDistance& distance, const ChartGrid& grid, int level,
                    const Patch& patch, Plane& levelSet, Plane& ghosts) {
  const Floats d;
  for (int y = patch.rows.begin; y < patch.rows.end; ++y) {
    for (int x = patch.begin; x < patch.end; x += laneCount()) {
      const NodeEvents events = eventsAt(grid, level, x, y);
      const Vector phi = hn::Mul(distanceAt(distance, events), hn::Sqrt(events.inverseQ));
      hn::Store(phi, d, levelSet[y] + x);
      hn::Store(hn::Min(phi, hn::Zero(d)), d, ghosts[y] + x);
    }
  }
}

void ghostKernel(const Patch& patch, const Plane& levelSet, const Plane& nextLevelSet,
                 const Plane& steppedGhosts, const Plane& now, Plane& next) {
  const Floats d;
  const Vector zero = hn::Zero(d);
  constexpr double largestKappa = 4 - coefficients::spectralRadius;
  for (int y = patch.rows.begin; y < patch.rows.end; ++y) {
    for (int x = patch.begin; x < patch.end; x += laneCount()) {
      const Vector phi = hn::Max(hn::Load(d, levelSet[y] + x), zero);
      const Vector nextPhi = hn::Load(d, nextLevelSet[y] + x);
      const Vector r = hn::Sub(hn::Min(nextPhi, zero), hn::Load(d, steppedGhosts[y] + x));
      const Vector kappa =
          hn::IfThenElseZero(hn::Gt(phi, zero), hn::Min(hn::Div(r, phi), splat(largestKappa)));
      const Vector rest = hn::Max(hn::NegMulAdd(splat(largestKappa), phi, r), zero);
      const Vector value = hn::NegMulAdd(kappa, hn::Load(d, now[y] + x), hn::Load(d, next[y] + x));
      const Vector share = hn::Div(nextPhi, hn::Add(nextPhi, rest));
      hn::Store(hn::IfThenElseZero(hn::Gt(nextPhi, zero), hn::Mul(share, value)), d, next[y] + x);
    }
  }
}

}  // namespace
}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave::kelvin {

// A wall moves less than a cell from level to level, so each margin covers the one before.
constexpr int imposedMargin = stencilReach + 1;
constexpr int measuredMargin = imposedMargin + 1;

DirichletBoundary::DirichletBoundary(const SignedDistance& distance, const ChartGrid& grid)
    : distance_(distance), grid_(grid), steppedGhosts_(grid.half) {
  levelSets_.fill(steppedGhosts_);
  ghosts_.fill(steppedGhosts_);
}

void DirichletBoundary::measure(int level, Rows rows) {
  if (!grid_.holdsScene(level)) return;
  const Patch patch = grid_.patchOver(distance_.solids, level, measuredMargin).within(rows);
  FARWAVE_DISPATCH(levelSetKernel)
  (distance_, grid_, level, patch, levelSets_[level % 2], ghosts_[level % 3]);
}

void DirichletBoundary::impose(int level, Rows rows, const Plane& now, Plane& next) {
  if (!grid_.holdsScene(level)) return;
  const Patch patch = grid_.patchOver(distance_.solids, level, imposedMargin).within(rows);
  leapfrog(ghosts_[(level - 1) % 3], ghosts_[(level - 2) % 3], steppedGhosts_, patch);
  FARWAVE_DISPATCH(ghostKernel)
  (patch, levelSets_[(level - 1) % 2], levelSets_[level % 2], steppedGhosts_, now, next);
}

}  // namespace farwave::kelvin
#endif
