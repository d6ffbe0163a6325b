#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

// The two sides of a border each have a node at every corner of a cell that it cuts. Where it
// passes near a corner, the Dirichlet link between those is too stiff for the time step. They then
// move almost as one, so their difference can be made heavier at little cost: the Dirichlet link's
// compliance stays right to (ω·Δt)²/2. M gains a small block, and no mass changes its place.
namespace farwave {

// Of a symmetric matrix, by the two nodes; the lower comes first.
using SymmetricEntries = std::map<std::pair<int, int>, double>;

// Nodes at one place, with a block of M. The matrices are square, in the order of the nodes.
struct Joint {
  std::vector<int> nodes;
  std::vector<double> bound = {};  // its block of a block-diagonal matrix that exceeds K
  std::vector<double> mass = {};
  std::vector<double> inverseMass = {};
  double eigenvalue = 0;  // the largest of M⁻¹·bound
};

// K is at most diag(bound) plus the entries, which join nodes at one place. Where the nodes are
// heavy enough, this folds the entries into `bound`. Any other place becomes a joint, and `bound`
// then tells what its nodes need for themselves and for moving together.
std::vector<Joint> findJoints(const SymmetricEntries& entries, std::span<const float> mass,
                              std::span<float> bound, double stiffest);

// Once the nodes have what they need, adds the least to their differences that keeps every
// eigenvalue within `stiffest`.
void weighJoint(Joint& joint, std::span<const float> mass, double stiffest);

}  // namespace farwave
