#include "kelvin/initial_data.h"

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "kelvin/interpolation.h"
#include "kelvin/stencil.h"
#include "platform/parallel.h"

namespace farwave::kelvin {
namespace {

// The flat lattice, and the times that it must cover. All are set by the rim of the scene.
struct FlatShape {
  explicit FlatShape(const ChartGrid& grid) {
    const double s = -chartOfUnitDisc().apex;
    const double timePerCell = 2 * s * grid.xiStep;
    const double timePerLevel = (s * s + 1) * grid.tauStep();
    spacing = grid.xiStep * square(chartOfUnitDisc().height);
    depth = lastTap * (timePerCell + timePerLevel);
    // The second difference in τ takes one level more at each end.
    zeroLevel = ceilToInt((depth + timePerLevel) / (courant * spacing)) - firstTap;
    levels = zeroLevel + ceilToInt(timePerLevel / (courant * spacing)) + lastTap + 1;
    half = ceilToInt((1 + depth) / spacing) + 2 * tapCount;
  }

  double spacing;  // the smallest cell of the chart
  double depth;    // as far back as the stencil and interpolation reach from t = 0
  int zeroLevel;
  int levels;
  int half;
};

class FreeSolution {
 public:
  FreeSolution(std::vector<InitialCondition>& initialConditions, const SignedDistance* obstacles,
               const FlatShape& shape)
      : shape_(shape), levels_(shape.levels), support_(shape.half) {
    Plane displacement(shape.half);
    Plane velocity(shape.half);
    for (InitialCondition& initial : initialConditions)
      sample(initial, obstacles, displacement, velocity);
    start(std::move(displacement), velocity);
    parallelFor(2, [&](int side) {
      const int way = side == 0 ? 1 : -1;
      for (int n = shape.zeroLevel + 2 * way; n >= 0 && n < shape.levels; n += way) {
        levels_[n] = stepped(levels_[n - way], levels_[n - 2 * way]);
      }
    });
  }

  [[nodiscard]] bool covers(Vec2 position) const {
    const Vec2 cells = position / shape_.spacing + 0.5;
    return glm::length(position) < 1 + shape_.depth / 2 &&
           support_[floorToInt(cells.y)][floorToInt(cells.x)] != 0;
  }

  // V = u/√q
  [[nodiscard]] double at(const ChartEvent& point, double apex) const {
    const double inverseQ = 1 / point.q();
    const double level =
        shape_.zeroLevel + (apex - point.tau * inverseQ) / (courant * shape_.spacing);
    const int first = std::clamp(floorToInt(level) + firstTap, 0, shape_.levels - tapCount);
    return std::sqrt(inverseQ) * interpolate(std::span(levels_).subspan(first).first<tapCount>(),
                                             level + firstTap - first,
                                             point.xi * (inverseQ / shape_.spacing));
  }

 private:
  // The velocity is kept as Δt·u_t.
  void sample(InitialCondition& initial, const SignedDistance* obstacles, Plane& displacement,
              Plane& velocity) {
    const Spot& spot = initial.spot();
    const double reach = spot.reach() + shape_.depth / 2;
    const Vec2 low =
        glm::max((glm::min(spot.from, spot.to) - reach) / shape_.spacing, Vec2(-shape_.half));
    const Vec2 high =
        glm::min((glm::max(spot.from, spot.to) + reach) / shape_.spacing, Vec2(shape_.half));
    for (int y = ceilToInt(low.y); y <= high.y; ++y) {
      for (int x = ceilToInt(low.x); x <= high.x; ++x) {
        const Vec2 position = Vec2(x, y) * shape_.spacing;
        if (distanceToSegment(position, spot.from, spot.to) > reach) continue;
        support_[y][x] = 1;
        if (obstacles != nullptr && obstacles->at(position) <= 0) continue;
        const InitialCondition::Values values = initial.at(position);
        displacement[y][x] += static_cast<float>(values.displacement);
        velocity[y][x] += static_cast<float>(values.velocity * courant * shape_.spacing);
      }
    }
  }

  [[nodiscard]] Plane stepped(const Plane& now, const Plane& before) const {
    Plane after(shape_.half);
    leapfrogInDisc(now, before, after, shape_.half, Rows::around(shape_.half));
    return after;
  }

  // u(±Δt) = (1 + D/2)·u ± (1 + D/6 − D²/180)·Δt·u_t, and stepped(f, f) = (1 + D)·f.
  void start(Plane displacement, const Plane& velocity) {
    Plane before = stepped(displacement, displacement);
    Plane after = stepped(velocity, velocity);
    const Plane twice = stepped(after, after);
    for (int y = -shape_.half; y <= shape_.half; ++y) {
      for (int x = -shape_.half; x <= shape_.half; ++x) {
        const float v = velocity[y][x];
        const float even = (displacement[y][x] + before[y][x]) / 2;
        const float odd = v + (after[y][x] - v) / 6 - (twice[y][x] - 2 * after[y][x] + v) / 180;
        before[y][x] = even - odd;
        after[y][x] = even + odd;
      }
    }
    levels_[shape_.zeroLevel - 1] = std::move(before);
    levels_[shape_.zeroLevel] = std::move(displacement);
    levels_[shape_.zeroLevel + 1] = std::move(after);
  }

  FlatShape shape_;
  std::vector<Plane> levels_;
  Plane support_;
};

// Where s = −τ/q has the given value above a point ξ.
double tauAt(Vec2 xi, double s) {
  return -(1 + std::sqrt(1 + 4 * s * s * glm::dot(xi, xi))) / (2 * s);
}

}  // namespace

InitialData::InitialData(std::vector<InitialCondition> initialConditions,
                         const SignedDistance* obstacles, const ChartGrid& grid)
    : half_(std::min(grid.half, ceilToInt(grid.cellsTo(1, 0)) + stencilReach)) {
  if (initialConditions.empty()) return;
  const FlatShape shape(grid);
  const FreeSolution free(initialConditions, obstacles, shape);
  const double apex = chartOfUnitDisc().apex;
  levels_.assign(floorToInt(grid.levelAt(1 / apex)) + 2, Level(2 * half_ + 1));
  parallelFor(2 * half_ + 1, [&](int index) {
    const int y = index - half_;
    for (int x = -half_; x <= half_; ++x) {
      const Vec2 xi = Vec2(x, y) * grid.xiStep;
      const ChartEvent zero{xi, tauAt(xi, -apex)};
      if (zero.tau < grid.firstTau || !free.covers(xi / zero.q())) continue;
      int level = std::max(0, ceilToInt(grid.levelAt(tauAt(xi, -apex - shape.depth))));
      double before = free.at(grid.at(x, y, level - 1), apex);
      double now = free.at(grid.at(x, y, level), apex);
      for (; grid.tau(level) <= zero.tau; ++level) {
        const double after = free.at(grid.at(x, y, level + 1), apex);
        levels_[level][index].push_back(
            {x, static_cast<float>(now - numerov * (after - 2 * now + before))});
        before = std::exchange(now, after);
      }
    }
  });
}

void InitialData::impose(int level, Rows rows, Plane& values) const {
  if (level >= std::ssize(levels_)) return;
  rows = rows.within(Rows::around(half_));
  for (int y = rows.begin; y < rows.end; ++y) {
    for (const Node& node : levels_[level][y + half_]) values[y][node.column] = node.value;
  }
}

double InitialData::bytesFor(const ChartGrid& grid) {
  const FlatShape shape(grid);
  constexpr int scratchPlanes = 3;
  const double nodesPerColumn = shape.depth / (square(chartOfUnitDisc().height) * grid.tauStep());
  return sizeof(float) * (shape.levels + scratchPlanes) * square(2 * (shape.half + blockWidth)) +
         sizeof(Node) * nodesPerColumn * square(2 * grid.cellsTo(1, 0));
}

}  // namespace farwave::kelvin
