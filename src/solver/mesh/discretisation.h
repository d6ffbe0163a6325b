#pragma once

#include <map>
#include <stop_token>
#include <vector>

#include "solver/mesh/components.h"
#include "solver/mesh/joints.h"
#include "solver/mesh/losses.h"
#include "solver/mesh/materials.h"
#include "solver/mesh/patch.h"
#include "solver/mesh/trace.h"

namespace farwave {

// A scene as M·u_tt + K·u = loads on the core's grid, in the grid's units. M is diagonal but for
// its joints, and K is symmetric and positive semi-definite, so energy is conserved. Away from
// walls and changes of density, K is the isotropic nine-point Laplacian.
class Discretisation {
 public:
  // Of a node next to a wall: (K·u) = Σ weight·(u − u at the link's end) + grounding·u.
  struct Row {
    int node = 0;
    double grounding = 0;
    std::vector<Term> links = {};
  };

  // The weights of a row of nodes, and of its links to the rows on either side. See axial_weight.h.
  struct RowWeight {
    double nodes = 1;
    double before = 1;
    double after = 1;

    // Of the nine-point stencil, to the neighbour at this offset.
    [[nodiscard]] double linkTo(Cell offset) const {
      if (offset.y == 0) return nodes - (before + after) / 6;
      return (offset.y < 0 ? before : after) * (offset.x == 0 ? 4 : 1) / 6;
    }
  };

  // No eigenvalue of M⁻¹K exceeds `stiffest`: a node that is too light takes mass from its
  // neighbours. Throws Stopped.
  Discretisation(const Scene& scene, const GridFrame& frame, double stiffest,
                 const std::stop_token& stop);
  Discretisation(const Discretisation&) = delete;
  Discretisation& operator=(const Discretisation&) = delete;

  [[nodiscard]] const GridFrame& frame() const { return frame_; }
  [[nodiscard]] const Walls& walls() const { return walls_; }
  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const Materials& materials() const { return materials_; }
  [[nodiscard]] const Components& components() const { return components_; }
  [[nodiscard]] const std::vector<LossShare>& losses() const { return losses_; }
  [[nodiscard]] int nodeCount() const { return mesh_.nodeCount(); }

  // Zero for a node that no element uses.
  [[nodiscard]] double massOf(int node) const { return mass_[node]; }
  // 1/c², as the node's mass has it.
  [[nodiscard]] double squaredSlownessOf(int node) const { return squaredSlowness_[node]; }
  // What that lacks by a great change of speed, because a mass must be positive. A node may repeat.
  [[nodiscard]] const std::vector<Term>& lackingSlowness() const { return lackingSlowness_; }
  // Outside the joints, K ≤ diag(bound).
  [[nodiscard]] double boundOf(int node) const { return bound_[node]; }
  // The factor of the node's nine points; 0 if it has a row instead.
  [[nodiscard]] double conductanceOf(int node) const { return conductance_[node]; }

  [[nodiscard]] RowWeight weightOfRow(int row) const;

  // These leave the patches out.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<DirichletLink>& dirichletLinks() const { return ties_; }
  // The links between two terminals, with the element that each is in.
  [[nodiscard]] const std::vector<std::pair<ElementId, Link>>& wallLinks() const {
    return wallLinks_;
  }
  [[nodiscard]] Row rowOf(int node) const;

  [[nodiscard]] const std::vector<Patch>& patches() const { return patches_; }
  // The patch that covers a cell, if any.
  [[nodiscard]] const Patch* patchAt(Cell cell) const;
  [[nodiscard]] const std::vector<Joint>& joints() const { return joints_; }
  // The joint that a node is part of, if any.
  [[nodiscard]] const Joint* jointOf(int node) const;

  // M⁻¹·load, and its inverse.
  [[nodiscard]] NodeValues accelerationOf(const NodeValues& load) const {
    return timesMass(load, true);
  }
  [[nodiscard]] NodeValues loadFor(const NodeValues& acceleration) const {
    return timesMass(acceleration, false);
  }
  // M⁻¹K·values
  [[nodiscard]] NodeValues laplacianOf(const NodeValues& values) const;

 private:
  struct Sums;

  void adopt(std::vector<Patch> patches);
  void findRegularNodes();
  void assemble(Sums& sums);
  void addElement(ElementId id, Sums& sums);
  void addDirichletAndGridLinks(const Element& element, bool patched, Sums& sums);
  void addBound(const SymmetricEntries& entries, Sums& sums);
  Row& rowToFill(int node);
  void addLink(int node, int other, double weight);
  void sharpenMass(const Sums& sums);
  void finishSharpening(double stiffest);
  void sharpenLighterSide(int index);
  void stiffenFreeWalls(const Sums& sums, double stiffest);
  void borrowMass(double stiffest);
  void boundFrequencies(const Sums& sums, double stiffest);
  [[nodiscard]] NodeValues timesMass(const NodeValues& values, bool inverse) const;

  GridFrame frame_;
  Walls walls_;
  Mesh mesh_;
  Materials materials_;
  std::vector<float> mass_;
  std::vector<float> squaredSlowness_;
  std::vector<Term> lackingSlowness_;
  std::vector<float> bound_;
  std::vector<float> conductance_;
  std::vector<Row> rows_;
  std::unordered_map<int, int> rowIndex_;
  std::vector<DirichletLink> ties_;
  std::vector<std::pair<ElementId, Link>> wallLinks_;
  std::vector<Patch> patches_;
  std::unordered_map<int, int> patchOfCell_;
  std::unordered_multimap<int, std::pair<int, int>> patchRowsOfNode_;
  std::vector<Joint> joints_;
  std::unordered_map<int, int> jointOfNode_;
  std::vector<LossShare> losses_;
  Components components_;
};

}  // namespace farwave
