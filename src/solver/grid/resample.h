#pragma once

#include "solver/grid/grid.h"
#include "solver/grid/lagrange.h"

// Reading a grid between its cells and levels, at sixth order.
namespace farwave {

// A position on a plane, split so that float loses nothing far from the centre.
struct CellPosition {
  int x = 0;
  int y = 0;
  float fractionX = 0;
  float fractionY = 0;

  static CellPosition of(Vec2 cells) {
    const int x = floorToInt(cells.x);
    const int y = floorToInt(cells.y);
    return {x, y, static_cast<float>(cells.x - x), static_cast<float>(cells.y - y)};
  }
};

float interpolate(const Plane& plane, const CellPosition& position);

// A level of a later chart, as a surface among the levels of an earlier grid. It is a hyperboloid:
// at ρ cells from the axis it has risen by bend·ρ²/(1 + √(1 + (flare·ρ)²)) levels.
struct Surface {
  double levelOnAxis = 0;
  double bend = 0;
  double flare = 0;

  // The level τ of a chart whose apex is later by shift ≥ 0.
  static Surface of(const Grid& earlier, double tau, double shift);
  [[nodiscard]] double levelAt(double cells) const;
  // Where it reaches a level: 0 if it is above it everywhere, infinite if it never does.
  [[nodiscard]] double cellsAt(double level) const;
};

// Adds one level's share to the values on a surface, out to `reach` cells.
void addToSurface(const Surface& surface, const TapPolynomials& taps, const Plane& source,
                  int level, double reach, Rows rows, Plane& values);

// From the values on a surface to the level that it is in the later chart.
struct Remap {
  Slice target;
  double sourceXiStep = 0;
  double shift = 0;
  bool weighted = true;  // V takes the factor 1/√m; a physical quantity does not
  // Between these radii, in the target's cells, the result fades to zero.
  double fadeBegin = 0;
  double fadeEnd = 0;
};

void remap(const Remap& map, const Plane& surface, Run run, Plane& target);

}  // namespace farwave
