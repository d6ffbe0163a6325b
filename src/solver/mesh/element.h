#pragma once

#include <vector>

#include "solver/mesh/moments.h"
#include "solver/mesh/trace.h"

namespace farwave {

// Adds weight·(u − p)² to the energy, where p is the value on a wall that holds u.
struct Tie {
  int node = 0;
  int condition = 0;
  double weight = 0;
  Vec2 at{0, 0};     // on the wall, in the core's grid
  double width = 0;  // of the wall whose flux passes through it, in the mesh's cells
  Cell cell{0, 0};
  // The load that it lacks, over ∂²u/∂n², by taking u for a straight line (Shortley and Weller,
  // 1938).
  double sag = 0;
};

// A tie to the lighter side of a border. It adds weight·(u − Σ across)² to the energy.
struct Coupling {
  int node = 0;
  double weight = 0;
  std::vector<Term> across;
  double width = 0;  // of the border whose flux passes through it
  double slack = 0;  // how much further off it takes the border to be, lest it be too stiff

  // That energy is a sum of w·(u_a − u_b)². Calls visit(a, b, w) for each.
  template <class Visit>
  void forEachLink(Visit visit) const {
    for (std::size_t j = 0; j < across.size(); ++j) {
      if (across[j].id != node) visit(node, across[j].id, weight * across[j].weight);
      for (std::size_t k = 0; k < j; ++k)
        visit(across[k].id, across[j].id, -weight * across[j].weight * across[k].weight);
    }
  }
};

// What one element adds to M·u_tt + K·u = 0 in a medium of unit speed and density.
struct Element {
  std::array<int, 4> nodes{};
  Mat4 stiffness{0};  // its rows sum to zero
  Vec4 mass{0};
  Vec4 freeWall{0};      // ∮φ over the walls that leave u free
  Vec4 borderDipole{0};  // mass to move away from a border with a denser medium; it sums to zero
  std::vector<Tie> ties = {};
  std::vector<Coupling> couplings = {};
};

Element elementOf(const Mesh& mesh, ElementId id);

}  // namespace farwave
