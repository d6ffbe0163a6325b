#pragma once

#include <vector>

#include "solver/mesh/moments.h"
#include "solver/mesh/trace.h"

namespace farwave {

// Adds weight·(u − p)² to the energy, where p is the value on a wall that holds u.
struct DirichletLink {
  int node = 0;
  int condition = 0;
  double weight = 0;
  Vec2 at{0, 0};     // on the wall, in the core's grid
  double width = 0;  // of the wall whose flux passes through it, in the mesh's cells
  Cell cell{0, 0};
  // The load that it lacks, over ∂²u/∂n², by taking u for a straight line (Shortley and Weller,
  // 1938).
  double sag = 0;
  // The piece whose other Dirichlet links it needs, to store energy with them; −1 if it does so
  // alone.
  int piece = -1;
  // The ends and the middle of the wall that it stands for, as offsets from `at`. It is the shadow
  // of its dual edge, so the grid's links tile a wall however unevenly they meet it.
  std::array<Vec2, 3> shadow = {};
};

// Adds weight·(u_a − u_b)² to the energy. Its ends are two nodes, or two terminals.
struct Link {
  int a = 0;
  int b = 0;
  double weight = 0;
};

// What one element adds to M·u_tt + K·u = 0 in a medium of unit speed and density. The stiffness,
// Dirichlet links and links together are positive semi-definite.
struct Element {
  std::array<int, 4> nodes{};
  Mat4 stiffness{0};  // its rows sum to zero
  Vec4 mass{0};
  Vec4 freeWall{0};  // ∮φ over the faces, each weighted by how far it gives way as a hard wall does
  std::vector<DirichletLink> dirichletLinks = {};
  std::vector<Link> links = {};
  std::vector<Term> massAcross = {};  // what falls to the nodes across its borders

  void scaleStiffness(double factor);
};

Element elementOf(const Mesh& mesh, ElementId id);

// Averaged over the grid's offset, the elements have the excess energy ∫(|∇∇u|² − 2(∇²u)²)/12. The
// time step cancels what there is of it in open water. By Reilly's formula that leaves ∮κ|∇u|²/12
// on a curved face, and this is the factor of |∇u|² for one edge of a piece.
double excessOnEdge(const Mesh& mesh, Cell cell, const Vertex& from, const Vertex& to);

}  // namespace farwave
