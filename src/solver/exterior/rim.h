#pragma once

#include <memory>
#include <span>

#include "solver/core/node_field.h"
#include "solver/exterior/sided_nodes.h"
#include "solver/problem/core_layout.h"

namespace farwave {

// The rings of a table in r and θ, a sample apart, on which the exterior is given to the core.
struct RimRings {
  explicit RimRings(const CoreLayout& layout);

  int first;  // in samples from the extraction radius
  int count;
  int directionsPerTurn;
};

// The core's nodes from the matching radius to the outer one, which take their values from it.
class Rim {
 public:
  virtual ~Rim() = default;

  // One ring's u and then its v, at the directions of the basis. Rings may be set side by side.
  virtual void setRing(int ring, const float* values) = 0;
  // It also clears the nodes further out.
  virtual void fill(CoreFields& fields) = 0;
};

std::unique_ptr<Rim> wholeRim(const CoreLayout& layout);
std::unique_ptr<Rim> rimBetweenWalls(const CoreLayout& layout, const Discretisation& grid,
                                     std::span<const SidedNode> nodes);

}  // namespace farwave
