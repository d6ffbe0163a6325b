#include "solver/source/initial_data.h"

#include <utility>

#include "scene/geometry.h"
#include "solver/boundary/imprint.h"
#include "solver/grid/parallel.h"
#include "solver/grid/resample.h"
#include "solver/grid/stencil.h"

namespace farwave {
namespace {

// Calls visit(x, y) for the lattice points within `reach` of a spot's segment.
template <class Visit>
void forPointsAround(const Spot& spot, double reach, double spacing, int half, Rows rows,
                     Visit visit) {
  const Vec2 low = (glm::min(spot.from, spot.to) - reach) / spacing;
  const Vec2 high = (glm::max(spot.from, spot.to) + reach) / spacing;
  rows = rows.within({ceilToInt(low.y), floorToInt(high.y) + 1});
  for (int y = rows.begin; y < rows.end; ++y) {
    for (int x = std::max(-half, ceilToInt(low.x)); x <= std::min(half, floorToInt(high.x)); ++x) {
      if (distanceToSegment(Vec2(x, y) * spacing, spot.from, spot.to) <= reach) visit(x, y);
    }
  }
}

// The free solution for −depth ≤ t ≤ ahead.
class FlatSolution {
 public:
  FlatSolution(std::vector<Release>& releases, double spacing, double depth, double ahead)
      : spacing_(spacing),
        half_(ceilToInt((1 + depth) / spacing) + 2 * tapCount),
        zeroLevel_(ceilToInt(depth / (courant * spacing)) - firstTap),
        levels_(zeroLevel_ + ceilToInt(ahead / (courant * spacing)) + lastTap + 1),
        support_(half_) {
    Plane displacement(half_);
    Plane velocity(half_);
    for (Release& release : releases) {
      const Spot& spot = release.spot();
      forPointsAround(spot, spot.reach(), spacing, half_, rows(), [&](int x, int y) {
        const Release::Values values = release.at(Vec2(x, y) * spacing);
        displacement[y][x] += static_cast<float>(values.displacement);
        velocity[y][x] += static_cast<float>(values.velocity * courant * spacing);
      });
      forPointsAround(spot, spot.reach() + depth / 2, spacing, half_, rows(),
                      [&](int x, int y) { support_[y][x] = 1; });
    }
    start(std::move(displacement), velocity);
    parallelFor(2, [&](int side) {
      const int way = side == 0 ? 1 : -1;
      for (int n = zeroLevel_ + 2 * way; n >= 0 && n < std::ssize(levels_); n += way) {
        levels_[n] = levels_[n - 2 * way];
        leapfrog(levels_[n - way], levels_[n], half_, rows());
      }
    });
  }

  [[nodiscard]] bool covers(Vec2 position) const {
    const Vec2 cells = position / spacing_ + 0.5;
    return glm::length(cells) < half_ - tapCount &&
           support_[floorToInt(cells.y)][floorToInt(cells.x)] != 0;
  }

  [[nodiscard]] double at(Vec2 position, double time) const {
    static constexpr TapPolynomials taps = lagrangeTaps();
    const double level = zeroLevel_ + time / (courant * spacing_);
    const int base = std::clamp<int>(floorToInt(level), -firstTap, levels_.size() - lastTap - 1);
    const CellPosition cell = CellPosition::of(position / spacing_);
    double sum = 0;
    for (int node = 0; node < tapCount; ++node) {
      sum += taps.weight(node, static_cast<float>(level - base)) *
             interpolate(levels_[base + firstTap + node], cell);
    }
    return sum;
  }

 private:
  [[nodiscard]] Rows rows() const { return Rows::around(half_); }

  [[nodiscard]] Plane applyD(const Plane& values) const {
    Plane result(half_);
    for (int y = -half_; y <= half_; ++y) {
      for (int x = -half_; x <= half_; ++x) result[y][x] = 2 * values[y][x];
    }
    leapfrog(values, result, half_, rows());
    return result;
  }

  // u(±Δt) = (1 + D/2)·u ± (1 + D/6 − D²/180)·Δt·u_t
  void start(Plane displacement, const Plane& velocity) {
    const Plane bent = applyD(displacement);
    const Plane once = applyD(velocity);
    const Plane twice = applyD(once);
    levels_[zeroLevel_ - 1] = levels_[zeroLevel_ + 1] = Plane(half_);
    for (int y = -half_; y <= half_; ++y) {
      for (int x = -half_; x <= half_; ++x) {
        const float even = displacement[y][x] + bent[y][x] / 2;
        const float odd = velocity[y][x] + once[y][x] / 6 - twice[y][x] / 180;
        levels_[zeroLevel_ - 1][y][x] = even - odd;
        levels_[zeroLevel_ + 1][y][x] = even + odd;
      }
    }
    levels_[zeroLevel_] = std::move(displacement);
  }

  double spacing_;
  int half_;
  int zeroLevel_;
  std::vector<Plane> levels_;
  Plane support_;
};

// The level on which a column has the given time.
double levelAt(const Chart& chart, const Grid& grid, Vec2 xi, double time) {
  const double s = time - chart.apex;
  return grid.level(-(1 + std::sqrt(1 + 4 * s * s * glm::dot(xi, xi))) / (2 * s));
}

void fillColumn(const FlatSolution& free, const Chart& chart, const Grid& grid,
                InitialData::Column& column) {
  const auto transformed = [&](int level) {
    const ChartEvent point = grid.slice(level).at(column.column, column.row);
    const double q = point.q();
    return free.at(point.xi / q, chart.apex - point.tau / q) / std::sqrt(q);
  };
  int level = column.firstLevel;
  double before = transformed(level - 1);
  double now = transformed(level);
  for (float& value : column.values) {
    const double after = transformed(++level);
    value = static_cast<float>(now - (after - 2 * now + before) / 12);
    before = std::exchange(now, after);
  }
}

void cutColumn(const Terrain& terrain, const Grid& grid, Imprint& imprint,
               InitialData::Column& column) {
  const Run block{column.row, blockStart(column.column), blockStart(column.column) + blockWidth};
  std::array<float, blockWidth> factors{};
  for (int level = column.firstLevel; float& value : column.values) {
    imprint.cut(terrain, grid.slice(level++), block, factors.data() - block.begin);
    value *= factors[column.column - block.begin];
  }
}

}  // namespace

InitialData::InitialData(std::vector<Release> releases, const Terrain& terrain, const Chart& chart,
                         const Grid& grid) {
  if (releases.empty()) return;
  // At the rim of the scene, time changes by this much from cell to cell and from level to level.
  const double s = -chart.apex;
  const double perCell = 2 * s * grid.xiStep;
  const double perLevel = (s * s + 1) * grid.tauStep();
  const double depth = lastTap * (perCell + perLevel);
  const FlatSolution free(releases, grid.xiStep * square(chart.height), depth + perLevel, perLevel);

  const int half = std::min(grid.half(), ceilToInt(grid.slice(0).cellsTo(1 + depth)));
  for (int row = -half; row <= half; ++row) {
    forRunsInRing(row, 0, half, [&](Run run) {
      for (int x = run.begin; x < run.end; ++x) {
        const Vec2 xi = Vec2(x, row) * grid.xiStep;
        const double zero = levelAt(chart, grid, xi, 0);
        if (zero < 0 || !free.covers(xi / ChartEvent{xi, grid.tau(zero)}.q())) continue;
        const int first = std::max(0, ceilToInt(levelAt(chart, grid, xi, -depth)));
        columns_.push_back({row, x, first, std::vector<float>(floorToInt(zero) + 1 - first)});
        endLevel_ = std::max(endLevel_, floorToInt(zero) + 1);
      }
    });
  }
  parallelRows({0, static_cast<int>(columns_.size())}, [&](Rows part) {
    Imprint imprint(half);
    for (int i = part.begin; i < part.end; ++i) {
      Column& column = columns_[i];
      fillColumn(free, chart, grid, column);
      const ChartEvent point = grid.slice(column.firstLevel).at(column.column, column.row);
      if (terrain.distanceAt(point.xi / point.q()) < terrain.cap / 2) {
        cutColumn(terrain, grid, imprint, column);
      }
    }
  });
}

void InitialData::impose(int level, Rows rows, Plane& values) const {
  if (level >= endLevel_) return;
  for (const Column& column : itemsIn(columns_, rows)) {
    const int index = level - column.firstLevel;
    if (index >= 0 && index < std::ssize(column.values)) {
      values[column.row][column.column] = column.values[index];
    }
  }
}

}  // namespace farwave
