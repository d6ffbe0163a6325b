#include "kelvin/forcing.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "kelvin/stencil.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kelvin/forcing.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "kelvin/nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::kelvin::HWY_NAMESPACE {
namespace {

using std::numbers::pi;

// distance²/2σ² from the spot's segment.
HWY_INLINE Vector exponentAt(const Spot& spot, const NodeEvents& events) {
  const Vec2 along = spot.to - spot.from;
  const Vec2 inverse = along / std::max(glm::dot(along, along), 1e-30);
  Vector x = hn::Sub(events.x, splat(spot.from.x));
  Vector y = hn::Sub(events.y, splat(spot.from.y));
  const Vector foot = clamped(hn::MulAdd(x, splat(inverse.x), hn::Mul(y, splat(inverse.y))), 0, 1);
  x = hn::NegMulAdd(foot, splat(along.x), x);
  y = hn::NegMulAdd(foot, splat(along.y), y);
  return hn::Mul(hn::MulAdd(x, x, hn::Mul(y, y)), splat(0.5 / square(spot.sigma)));
}

void forceKernel(const ForcingTerm& forcingTerm, const ChartGrid& grid, int level,
                 const Patch& patch, Plane& force) {
  const Floats d;
  const Burst& burst = forcingTerm.burst;
  // t = apex − 1/τ − |ξ|²/(τq). Counting cycles from the axis keeps float exact in a long burst.
  const double tau = grid.tau(level);
  const double axisCycle = burst.frequency * (chartOfUnitDisc().apex - 1 / tau - burst.delay);
  const double axisTurn = std::remainder(axisCycle + burst.phase / 360, 1.0);
  for (int y = patch.rows.begin; y < patch.rows.end; ++y) {
    for (int x = patch.begin; x < patch.end; x += laneCount()) {
      const NodeEvents events = eventsAt(grid, level, x, y);
      const Vector z = exponentAt(forcingTerm.spot, events);
      const auto reached = hn::Lt(z, splat(square(gaussianReach) / 2));
      if (hn::AllFalse(d, reached)) continue;
      const Vector lead =
          hn::Mul(hn::Mul(events.rhoSquared, events.inverseQ), splat(-burst.frequency / tau));
      const Vector ramp =
          hn::Min(hn::Add(lead, splat(axisCycle)), hn::Sub(splat(burst.cycles - axisCycle), lead));
      const Vector rise = hn::Sin(d, hn::Mul(clamped(ramp, 0, 1), splat(pi / 2)));
      const Vector wave = hn::Sin(d, hn::Mul(hn::Add(lead, splat(axisTurn)), splat(2 * pi)));
      const Vector shape =
          hn::Mul(hn::MulAdd(z, splat(forcingTerm.spot.slope), splat(forcingTerm.spot.base)),
                  hn::Exp(d, hn::Neg(z)));
      const Vector step = hn::Mul(events.inverseQ, splat(grid.tauStep()));
      const Vector weight = hn::Mul(
          hn::Mul(step, step), hn::Mul(hn::Sqrt(events.inverseQ), splat(forcingTerm.strength)));
      const Vector value = hn::Mul(hn::Mul(shape, weight), hn::Mul(wave, hn::Mul(rise, rise)));
      hn::Store(hn::Add(hn::Load(d, force[y] + x), hn::IfThenElseZero(reached, value)), d,
                force[y] + x);
    }
  }
}

}  // namespace
}  // namespace farwave::kelvin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave::kelvin {

namespace {

Bounds boundsOf(const Spot& spot) {
  Bounds box;
  for (const Vec2 end : {spot.from, spot.to}) box.include(end, spot.reach());
  return box;
}

}  // namespace

Forcing::Forcing(std::vector<ForcingTerm> forcingTerms, const ChartGrid& grid)
    : forcingTerms_(std::move(forcingTerms)), grid_(grid) {
  for (const ForcingTerm& forcingTerm : forcingTerms_) all_.include(boundsOf(forcingTerm.spot));
  if (!forcingTerms_.empty()) forces_.fill(Plane(grid.half));
}

bool Forcing::sounds(const ForcingTerm& forcingTerm, int level) const {
  if (!grid_.holdsScene(level)) return false;
  const double height = -1 / grid_.tau(level);
  const double farthest = 1 + forcingTerm.spot.reach();
  return chartOfUnitDisc().apex + height < forcingTerm.end() &&
         chartOfUnitDisc().apex + lift(height, farthest) > forcingTerm.burst.delay;
}

void Forcing::prepare(int level, Rows rows) {
  Plane& force = forces_[level % 2];
  bool cleared = false;
  for (const ForcingTerm& forcingTerm : forcingTerms_) {
    if (!sounds(forcingTerm, level)) continue;
    if (!std::exchange(cleared, true))
      force.clear(rows.within(grid_.patchOver(all_, level, 2).rows));
    const Patch patch = grid_.patchOver(boundsOf(forcingTerm.spot), level, 0).within(rows);
    FARWAVE_DISPATCH(forceKernel)(forcingTerm, grid_, level, patch, force);
  }
}

// To this order D is C² times the five-point Laplacian.
void Forcing::add(int level, Rows rows, Plane& next) const {
  if (std::ranges::none_of(forcingTerms_, [&](const ForcingTerm& forcingTerm) {
        return sounds(forcingTerm, level);
      }))
    return;
  constexpr auto spread = static_cast<float>(numerov * square(courant));
  const Plane& force = forces_[level % 2];
  const Patch patch = grid_.patchOver(all_, level, 1).within(rows);
  for (int y = patch.rows.begin; y < patch.rows.end; ++y) {
    const float* above = force[y - 1];
    const float* here = force[y];
    const float* below = force[y + 1];
    float* target = next[y];
    for (int x = patch.begin; x < patch.end; ++x) {
      target[x] +=
          (1 - 4 * spread) * here[x] + spread * (above[x] + below[x] + here[x - 1] + here[x + 1]);
    }
  }
}

}  // namespace farwave::kelvin
#endif
