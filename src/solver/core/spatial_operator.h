#pragma once

#include "solver/core/node_field.h"
#include "solver/core/wavefront.h"
#include "solver/problem/frame.h"

namespace farwave {

// Of the step's polynomial, at one node.
struct StepCoefficients {
  double a = 0;
  double b = 0;
};

// L = M⁻¹K on some set of nodes, laid out for a time step of leapfrog.h. It is applied a tile at a
// time, so one call covers thousands of nodes, in any number of dimensions.
class SpatialOperator {
 public:
  virtual ~SpatialOperator() = default;

  [[nodiscard]] virtual double timeStep() const = 0;
  [[nodiscard]] virtual int nodeCount() const = 0;
  [[nodiscard]] virtual NodeField zeroField() const = 0;
  // Room for what one pass hands to the next.
  [[nodiscard]] virtual NodeField scratchField() const { return zeroField(); }

  // An order of the passes over the tiles, in which each comes after all that it reads.
  [[nodiscard]] virtual const std::vector<Round>& rounds() const = 0;
  // Later passes may leave out the nodes further than this from the middle.
  virtual void limitTo(double radius) = 0;
  // One of the passes of sweep.h. It writes only to the tile's own nodes.
  virtual void apply(int tile, Pass pass, const StepFields& fields) = 0;

  // These three set up sources, and need not be quick. The first is M⁻¹·load, the second L·values.
  [[nodiscard]] virtual NodeValues accelerationOf(const NodeValues& load) const = 0;
  [[nodiscard]] virtual NodeValues laplacianOf(const NodeValues& values) const = 0;
  [[nodiscard]] virtual StepCoefficients coefficientsAt(int node) const = 0;
};

}  // namespace farwave
