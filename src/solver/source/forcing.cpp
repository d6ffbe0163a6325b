#include "solver/source/forcing.h"

#include <numbers>

#include "solver/boundary/imprint.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/source/forcing.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "solver/grid/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

using std::numbers::pi;

HWY_INLINE Vector unitClamp(Vector x) { return hn::Min(hn::Max(x, splat(0)), splat(1)); }

// distance²/2σ² from the spot's segment.
HWY_INLINE Vector exponentAt(const Spot& spot, Vector x, Vector y) {
  const Vec2 along = spot.to - spot.from;
  const Vec2 inverse = along / std::max(glm::dot(along, along), 1e-30);
  x = hn::Sub(x, splat(spot.from.x));
  y = hn::Sub(y, splat(spot.from.y));
  const Vector t = unitClamp(hn::MulAdd(x, splat(inverse.x), hn::Mul(y, splat(inverse.y))));
  x = hn::NegMulAdd(t, splat(along.x), x);
  y = hn::NegMulAdd(t, splat(along.y), y);
  return hn::Mul(hn::MulAdd(x, x, hn::Mul(y, y)), splat(0.5 / square(spot.sigma)));
}

void forceKernel(const Driver& driver, const Slice& slice, double apex, Run run, float* values) {
  const Floats d;
  const Burst& burst = driver.burst;
  // Cycles are counted from the axis, so that float stays exact however long the burst.
  const double axisCycle = burst.frequency * (apex - 1 / slice.tau - burst.delay);
  const double axisTurn = std::remainder(axisCycle + burst.phase / 360, 1.0);
  const double scale = driver.strength * square(courant * slice.xiStep);
  for (int x = run.begin; x < run.end; x += laneCount()) {
    const Vector rho2 = rhoSquared(slice, x, run.row);
    const Vector omega = hn::Div(splat(1), qAt(slice, rho2));
    const Vector toPhysical = hn::Mul(omega, splat(slice.xiStep));
    const Vector z = exponentAt(driver.spot, hn::Mul(columnsFrom(x), toPhysical),
                                hn::Mul(splat(run.row), toPhysical));
    const auto reached = hn::Lt(z, splat(square(gaussianReach) / 2));
    if (hn::AllFalse(d, reached)) {
      hn::StoreU(hn::Zero(d), d, values + x);
      continue;
    }
    const Vector lead = hn::Mul(hn::Mul(rho2, omega), splat(-burst.frequency / slice.tau));
    const Vector ramp = unitClamp(
        hn::Min(hn::Add(lead, splat(axisCycle)), hn::Sub(splat(burst.cycles - axisCycle), lead)));
    const Vector rise = hn::Sin(d, hn::Mul(ramp, splat(pi / 2)));
    const Vector wave = hn::Sin(d, hn::Mul(hn::Add(lead, splat(axisTurn)), splat(2 * pi)));
    const Vector shape = hn::Mul(hn::MulAdd(z, splat(driver.spot.slope), splat(driver.spot.base)),
                                 hn::Exp(d, hn::Neg(z)));
    const Vector weight = hn::Mul(hn::Mul(omega, omega), hn::Mul(hn::Sqrt(omega), splat(scale)));
    const Vector force = hn::Mul(hn::Mul(shape, weight), hn::Mul(wave, hn::Mul(rise, rise)));
    hn::StoreU(hn::IfThenElseZero(reached, force), d, values + x);
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

HWY_EXPORT(forceKernel);

namespace {

struct Box {
  Rows rows;
  int begin = 0;
  int end = 0;
};

// The cells that a spot covers, and one more on each side.
Box boxOf(const Spot& spot, const Slice& slice, int half) {
  const double farthest = std::max(glm::length(spot.from), glm::length(spot.to)) + spot.reach();
  const double most = square(slice.tau) / slice.xiStep;
  const double least = slice.cellsTo(farthest) / farthest;
  const Vec2 low = glm::min(spot.from, spot.to) - spot.reach();
  const Vec2 high = glm::max(spot.from, spot.to) + spot.reach();
  const Vec2 first = glm::max(glm::min(low * least, low * most) - 1.0, Vec2(-half));
  const Vec2 last = glm::min(glm::max(high * least, high * most) + 1.0, Vec2(half));
  return {{ceilToInt(first.y), floorToInt(last.y) + 1}, ceilToInt(first.x), floorToInt(last.x) + 1};
}

bool meetsObstacle(const Spot& spot, const Terrain& terrain) {
  if (terrain.soft.empty() && terrain.hard.empty()) return false;
  const double clearance = spot.reach() + 4 * terrain.finestCell;
  return spot.from != spot.to || terrain.distanceAt(spot.from) < std::min(clearance, terrain.cap) ||
         clearance > terrain.cap;
}

void addDriver(const Driver& driver, const Terrain& terrain, const Slice& slice, double apex,
               const Box& box, Plane& next) {
  const Run blocks{0, blockStart(box.begin - 1), blockStart(box.end) + blockWidth};
  std::vector<float> scratch(4 * static_cast<std::size_t>(blocks.size()));
  const auto rowOf = [&](int index) {
    return scratch.data() + index * blocks.size() - blocks.begin;
  };
  float* above = rowOf(0);
  float* here = rowOf(1);
  float* below = rowOf(2);
  float* cut = rowOf(3);
  std::optional<Imprint> imprint;
  if (meetsObstacle(driver.spot, terrain)) imprint.emplace(next.half());
  for (int row = box.rows.begin - 1; row <= box.rows.end; ++row) {
    std::swap(above, here);
    std::swap(here, below);
    const Run run{row, blocks.begin, blocks.end};
    HWY_DYNAMIC_DISPATCH(forceKernel)(driver, slice, apex, run, below);
    if (imprint) {
      imprint->cut(terrain, slice, run, cut);
      for (int x = run.begin; x < run.end; ++x) below[x] *= cut[x];
    }
    if (row <= box.rows.begin) continue;
    float* target = next[row - 1];
    constexpr auto correction = static_cast<float>(courant * courant / 12);
    for (int x = box.begin; x < box.end; ++x) {
      target[x] +=
          here[x] + correction * (above[x] + below[x] + here[x - 1] + here[x + 1] - 4 * here[x]);
    }
  }
}

}  // namespace

void addForcing(std::span<const Driver> drivers, const Terrain& terrain, const Slice& slice,
                double apex, Rows rows, Plane& next) {
  if (drivers.empty()) return;
  const double earliest = apex - 1 / slice.tau;
  const double latest = apex + lift(-1 / slice.tau, 1);
  for (const Driver& driver : drivers) {
    if (latest <= driver.burst.delay || earliest >= driver.end()) continue;
    Box box = boxOf(driver.spot, slice, next.half());
    box.rows = box.rows.within(rows);
    if (!box.rows.empty()) addDriver(driver, terrain, slice, apex, box, next);
  }
}

}  // namespace farwave
#endif
