#pragma once

#include <map>
#include <stop_token>

#include "solver/core/spatial_operator.h"
#include "solver/problem/core_layout.h"
#include "solver/spatial/element.h"
#include "solver/spatial/wall_samples.h"

namespace farwave::spatial {

// A node beside a wall or a border. Where a wall parts its cells, it has a copy for each side.
struct WallNode {
  int id = 0;  // in a field; copies come after the cube's own nodes
  Index place{0};
  double mass = 0;
  double weight = 0;
  double bound = 0;
  double grounding = 0;
  double squaredSlowness = 1;
  double plainConductance = 0;  // if it is not 0, the links are the nineteen points times this
  std::vector<std::pair<int, float>> links = {};
  bool isInFluid = false;  // and does not only continue the field beyond a wall
  bool hasWalls = false;
  bool isSoft = false;
  bool isDamped = false;
};

// The share of an impedance wall that one node carries.
struct WallDamper {
  int node = 0;
  int obstacle = 0;
  double strength = 0;  // ∫σ·√s over that share
  double lead = 0;      // these two are Damping's γ and τ
  double lag = 0;
  double spring = 0;  // of the tie that it is in series with, if any
};

// M and K in full three dimensions, in the grid's units. No eigenvalue of M⁻¹K passes the layout's
// limit: each node has enough mass for its elements' bounds, borrowed from its neighbours if need
// be.
class Grid {
 public:
  // The scene must outlive it. Throws Stopped.
  Grid(const Scene& scene, const CoreLayout& layout, const std::stop_token& stop);
  // Only the elements and the numbers of their nodes, which cannot be stepped.
  Grid(const Scene& scene, const GridFrame& frame, const EdgeCorrections& edges);

  [[nodiscard]] const Partition& partition() const { return partition_; }
  [[nodiscard]] const Lattice& lattice() const { return partition_.lattice(); }
  [[nodiscard]] double timeStep() const { return timeStep_; }
  [[nodiscard]] int nodeCount() const { return cubeCount_ + static_cast<int>(copies_.size()); }
  [[nodiscard]] const std::vector<WallNode>& wallNodes() const { return nodes_; }
  [[nodiscard]] const std::vector<WallDamper>& dampers() const { return dampers_; }
  [[nodiscard]] const Material& material(int index) const { return materials_[index]; }

  // Of a wet piece. A corner that it does not use has the node −1.
  [[nodiscard]] const Element& elementOf(const Piece& piece) const;
  [[nodiscard]] std::array<int, 8> nodesOf(const Piece& piece) const;

  // Null for a node amid whole cells.
  [[nodiscard]] const WallNode* wallNodeAt(Index place) const {
    const int index = lattice().holdsCell(place) ? slots_[lattice().slotOf(place)] : -1;
    return index < 0 ? nullptr : &nodes_[index];
  }
  [[nodiscard]] const WallNode* wallNodeOf(int node) const {
    return node < cubeCount_ ? wallNodeAt(lattice().placeOf(node))
                             : &nodes_[copies_[node - cubeCount_]];
  }
  // Of a node amid whole cells. In a solid it has no conductance.
  [[nodiscard]] Material bulkAt(Index place) const {
    return !partition_.isCut(place) && partition_.isWet({place})
               ? materials_[partition_.materialAt(place)]
               : Material{0, 1};
  }
  [[nodiscard]] double massOf(int node) const;
  [[nodiscard]] StepCoefficients coefficientsOf(const WallNode& node) const;
  // As in leapfrog.h, with the mean over a sphere's directions.
  [[nodiscard]] StepCoefficients coefficientsIn(double squaredSlowness) const;

  // Calls visit(other, weight) for each link of a node.
  template <class Visit>
  void forEachLink(int node, Visit visit) const {
    const WallNode* own = wallNodeOf(node);
    if (own != nullptr && own->plainConductance == 0) {
      for (const auto& [other, weight] : own->links) visit(other, weight);
      return;
    }
    const Index place = lattice().placeOf(node);
    const double conductance = own != nullptr ? own->plainConductance : bulkAt(place).conductance;
    for (int i = 0; i < 27 && conductance > 0; ++i) {
      const Index step = Index(i % 3, i / 3 % 3, i / 9) - 1;
      if (const int axes = step.x * step.x + step.y * step.y + step.z * step.z;
          axes == 1 || axes == 2)
        visit(lattice().nodeAt(place + step), conductance / (3 * axes));
    }
  }

 private:
  struct Member;
  // By the node, the obstacle and the way of a tie or −1: the strength, and the spring or
  // strength·spread².
  using Shares = std::map<std::array<int, 3>, Vec2>;

  [[nodiscard]] std::vector<int> slotsByWalls() const;
  [[nodiscard]] std::vector<Member> membersAround(Index place) const;
  void addNodesAt(Index place);
  void assemble(WallNode& node) const;
  void sharpenMasses();
  void addDampers();
  void shareTiedWall(int obstacle, std::span<WallTie> ties, Shares& shares) const;
  void shareFreeWall(int obstacle, Shares& shares) const;
  void lendMass(double stiffest);
  WallNode& nodeWithId(int node) { return nodes_[wallNodeOf(node) - nodes_.data()]; }

  Partition partition_;
  double timeStep_ = 0;
  int cubeCount_;
  std::vector<Material> materials_;
  std::vector<Element> wholeElements_;  // for each material
  std::vector<int> elementOfPiece_;
  std::vector<Element> elements_;
  std::vector<std::array<int, 8>> corners_;  // the nodes of each element
  std::vector<int> slots_;                   // for each of the lattice, its node among those below
  std::vector<int> copies_;
  std::vector<WallNode> nodes_;
  std::vector<WallDamper> dampers_;
};

}  // namespace farwave::spatial
