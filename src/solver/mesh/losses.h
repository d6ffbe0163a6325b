#pragma once

#include <vector>

#include "solver/problem/loss.h"

namespace farwave {

class Discretisation;

// The part of a node's mass that follows one law of loss.
struct LossShare {
  int node = 0;
  LossLaw law = {};
  double share = 0;
  double strength = 0;
};

// In order of the nodes. Those of a joint have the same, so that the loss commutes with M.
std::vector<LossShare> lossSharesOf(const Discretisation& grid);

// The lossy nodes in order, each with its terms.
std::vector<std::pair<int, Relaxations::Terms>> relaxingNodesOf(const Discretisation& grid,
                                                                Relaxations& relaxations);

}  // namespace farwave
