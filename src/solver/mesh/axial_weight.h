#pragma once

#include "solver/mesh/mesh.h"
#include "solver/mesh/moments.h"

// About an axis, M and K are weighted by the distance y from it. The grid covers both sides, which
// mirror each other, and the axis runs between two rows of nodes.
//
// Plain weights would leave an error of second order at the axis. With these, the radial difference
// is as right for y² and y⁴ as the plane's is, so the step's polynomial cancels its dispersion too
// (compare Gundlach, Martín-García and Garfinkle, 2013).
namespace farwave {

// Of a row of the core's nodes, and of the links from one row to the next, at this distance.
constexpr double axialWeightOfNodes(double y) { return y < 1 ? 11.0 / 24 : y; }
constexpr double axialWeightOfLinks(double y) { return y < 0.5 ? 0 : y - 1 / (12 * y); }

// The y in the core's grid within which the true area is what the rows' weights give to this one.
double equalAreaY(const Walls& walls, double y);

// The weights of one element. In the plane they are all 1.
struct AxialWeight {
  Vec4 corners{1};
  double links = 1;

  // Of the part of a cell with this centroid.
  static AxialWeight of(const Mesh& mesh, Cell cell, Vec2 centroid = Vec2(0.5));

  // From the plane's stiffness, and the plane's ∫φ.
  [[nodiscard]] Mat4 stiffness(const Mat4& plane, Vec4 shares) const;
};

}  // namespace farwave
