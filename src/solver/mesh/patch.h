#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "solver/mesh/joints.h"
#include "solver/mesh/mesh.h"

namespace farwave {

// What must be added to the stiffness matrix, over a box, for the grid to answer as the true walls
// in that box do. It comes from a finer solve, and leaves the matrix positive semi-definite.
struct Patch {
  CellBox cells;
  std::vector<int> ids = {};            // nodes and terminals
  std::vector<double> correction = {};  // square and symmetric; its rows sum to zero
  SymmetricEntries bound = {};  // exceeds the box's corrected stiffness, as blocksAbove does

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return correction[row * ids.size() + column];
  }
};

// 1/ρ
using Conductance = std::function<double(ElementId)>;

std::vector<Patch> patchesOf(const Mesh& mesh, const Conductance& conductance,
                             const std::stop_token& stop);

}  // namespace farwave
