#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "kelvin/chart.h"
#include "solver/grid/plane.h"

namespace farwave {

// Δτ/Δξ. The stencil alone would be stable to 0.7; the rest is room for the boundary potentials.
inline constexpr double courant = 0.5;

constexpr double square(double x) { return x * x; }
inline int floorToInt(double x) { return static_cast<int>(std::floor(x)); }
inline int ceilToInt(double x) { return static_cast<int>(std::ceil(x)); }

// One level of a grid: cell (x, y) stands at ξ = (x, y)·xiStep.
struct Slice {
  double xiStep = 0;
  double tau = 0;

  [[nodiscard]] ChartEvent at(int x, int y) const { return {Vec2(x, y) * xiStep, tau}; }
  // How many cells from the axis a physical radius lies.
  [[nodiscard]] double cellsTo(double radius) const {
    return radius * -tau / lift(-1 / tau, radius) / xiStep;
  }
  // The physical length by which distances from a boundary are measured: Δξ·(s² + r²).
  [[nodiscard]] double cellAt(const ChartEvent& point) const {
    return xiStep * (tau * tau + glm::dot(point.xi, point.xi)) / square(point.q());
  }
};

// A stack of levels in a chart. The disc that is stepped shrinks at the speed of the waves, so its
// edge needs no condition: what goes wrong there never comes inside.
struct Grid {
  double xiStep = 0;
  double firstTau = 0;
  double firstReach = 0;  // the radius of the disc at level 0, in cells
  int lastLevel = 0;

  [[nodiscard]] double tauStep() const { return courant * xiStep; }
  [[nodiscard]] double tau(double level) const { return firstTau + level * tauStep(); }
  [[nodiscard]] double level(double tau) const { return (tau - firstTau) / tauStep(); }
  [[nodiscard]] Slice slice(int level) const { return {xiStep, tau(level)}; }
  [[nodiscard]] double reach(int level) const { return firstReach - courant * level; }
  [[nodiscard]] int half() const { return ceilToInt(firstReach); }
};

// Calls visit(Run) for the one or two parts of a row that lie at inner ≤ |cell| < outer.
template <class Visit>
void forRunsInRing(int row, double inner, double outer, Visit visit) {
  const auto firstAtOrBeyond = [row](double radius) {
    return ceilToInt(std::sqrt(std::max(0.0, square(std::max(radius, 0.0)) - square(row))));
  };
  const int near = firstAtOrBeyond(inner);
  const int far = firstAtOrBeyond(outer);
  if (far <= near) return;
  if (near == 0) return visit(Run{row, 1 - far, far});
  visit(Run{row, 1 - far, 1 - near});
  visit(Run{row, near, far});
}

// Calls visit(first column, rows) for the one or two parts of each column of blocks that meet the
// ring between two radii.
template <class Visit>
void forBlockColumnsInRing(double inner, double outer, Rows rows, Visit visit) {
  const auto heightAt = [](double radius, int column) {
    return static_cast<int>(std::sqrt(std::max(0.0, square(radius) - square(column))));
  };
  const auto visitPart = [&](int block, Rows part) {
    if (part = rows.within(part); !part.empty()) visit(block, part);
  };
  const Run blocks = Run::blocksAround(0, static_cast<int>(outer));
  for (int block = blocks.begin; block < blocks.end; block += blockWidth) {
    const int last = block + blockWidth - 1;
    const int height = heightAt(outer, block < 0 ? last : block);
    const int skipped = heightAt(inner, block < 0 ? block : last);
    if (skipped == 0) {
      visitPart(block, Rows::around(height));
    } else {
      visitPart(block, {-height, 1 - skipped});
      visitPart(block, {skipped, height + 1});
    }
  }
}

// The part of a list, sorted by the member `row`, that lies in the rows.
template <class Item>
std::span<const Item> itemsIn(const std::vector<Item>& items, Rows rows) {
  const auto above = [](const Item& item, int row) { return item.row < row; };
  const auto first = std::lower_bound(items.begin(), items.end(), rows.begin, above);
  return {first, std::lower_bound(first, items.end(), rows.end, above)};
}

}  // namespace farwave
