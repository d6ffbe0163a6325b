#pragma once

#include <cmath>

#include "kelvin/inversion.h"
#include "math/arithmetic.h"
#include "math/plane.h"
#include "scene/geometry.h"

// The bounded problem, equation (4) of docs/method.md:
//   V_ττ − ΔV = F/q^(5/2) in Ω′, and V = 0 on the images of the obstacles
// on a Cartesian grid, from the image of t = 0 to the tip of the cone. All is in scene units.
namespace farwave::kelvin {

// Δτ/Δξ, so that two levels make a cube with a cell.
inline constexpr double courant = 0.5;

// The scene as the paper poses it: sources at rest and Dirichlet obstacles, in the plane.
struct Problem {
  const Scene& scene;
  Units units;
  double cell = 0;       // the most that a cell may cover in the scene, in the user's units
  double amplitude = 1;  // the grid holds multiples of it
};

// The most that a cell covers in the scene until t = 1, in units of Δξ.
double cellPerXiStep();

// The scene is lost on the level τ = −1/this, where that cell, Δξ·(s + 1)², has doubled.
double lastResolvedHeight();
// The most that lies between two nodes of that level in the scene, s² + r², in units of Δξ.
double lastResolvedCellPerXiStep();

// Whole blocks of the columns begin ≤ x < end, in some rows.
struct Patch {
  Rows rows;
  int begin = 0;
  int end = 0;

  [[nodiscard]] Patch within(Rows other) const { return {rows.within(other), begin, end}; }
};

// Node (x, y) of a level stands at ξ = (x, y)·xiStep.
struct ChartGrid {
  explicit ChartGrid(double step);
  explicit ChartGrid(const Problem& problem)
      : ChartGrid(problem.cell / problem.units.radius / cellPerXiStep()) {}

  [[nodiscard]] double tauStep() const { return courant * xiStep; }
  [[nodiscard]] double tau(double level) const { return firstTau + level * tauStep(); }
  [[nodiscard]] double levelAt(double tau) const { return (tau - firstTau) / tauStep(); }
  [[nodiscard]] ChartEvent at(int x, int y, int level) const {
    return {Vec2(x, y) * xiStep, tau(level)};
  }

  // The rest is in cells. This is how far from the axis a finite physical radius lies.
  [[nodiscard]] double cellsTo(double radius, int level) const;
  // How far the waves have got, or infinity if that is nearer.
  [[nodiscard]] double front(int level) const;
  // The radius of the disc that is stepped. Its edge needs no condition: no wave has reached it, or
  // it is beyond infinity, which moves in as fast as anything from the edge can.
  [[nodiscard]] double reach(int level) const;

  // Whether the scene is still more than a point of the grid.
  [[nodiscard]] bool holdsScene(int level) const;
  // The nodes of a level that lie in a physical box, and `margin` more on every side.
  [[nodiscard]] Patch patchOver(const Bounds& box, int level, int margin) const;

  double xiStep;
  double firstTau;
  int lastLevel;
  double widestFront;
  int half;  // of a plane that holds any level
};

}  // namespace farwave::kelvin
