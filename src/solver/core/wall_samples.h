#pragma once

#include <glm/geometric.hpp>
#include <tuple>
#include <vector>

#include "solver/mesh/discretisation.h"

namespace farwave {

// A straight part of a wall within one cell, in the grid's units.
struct WallEdge {
  Vec2 from{0, 0};
  Vec2 to{0, 0};

  [[nodiscard]] Vec2 at(double fraction) const { return from + (to - from) * fraction; }
  [[nodiscard]] double length() const { return glm::distance(from, to); }
  // Its part whose projection falls on the other.
  [[nodiscard]] WallEdge under(const WallEdge& shadow) const;
  // Its length, weighted by the distance from the axis if there is one.
  [[nodiscard]] double areaIn(const Walls& walls) const;

  bool operator==(const WallEdge&) const = default;
  bool operator<(const WallEdge& other) const {
    return std::tie(from.x, from.y, to.x, to.y) <
           std::tie(other.from.x, other.from.y, other.to.x, other.to.y);
  }
};

struct WeightedEdge {
  WallEdge edge;
  double density = 1;  // of its weight in a mean, over its area
};

// A short stretch of a wall that has a value or an impedance, in the grid's units.
struct WallSample {
  int condition = 0;
  Vec2 at{0, 0};
  // On a wall that holds u, the load on the nodes for u = 1 there. On any other, the mean of u over
  // the stretch, which is also the load for a force of 1.
  NodeValues weights = {};
  double stiffness = 0;                  // of all its Dirichlet links, on a wall that holds u
  double width = 0;                      // times 1/ρ
  double squaredSlowness = 1;            // 1/c² of the fluid that touches it
  NodeValues slope = {};                 // the mean of ∂u/∂s along a wall that leaves u free
  double sag = 0;                        // of its Dirichlet links
  double length = 0;                     // of such a one
  std::vector<WeightedEdge> edges = {};  // that it stands for, if the wall has a value
  // What its Dirichlet links belong to, if not to one node.
  const Patch* patch = nullptr;
  int piece = -1;
  double conductance = 1;    // 1/ρ at a wall that leaves u free
  NodeValues spunLoad = {};  // takes the place of the weights in a free wall's value, about an axis

  [[nodiscard]] const NodeValues& loadOfValue() const {
    return spunLoad.empty() ? weights : spunLoad;
  }
};

std::vector<WallSample> wallSamples(const Discretisation& grid);

}  // namespace farwave
