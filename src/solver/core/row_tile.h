#pragma once

#include <unordered_map>
#include <vector>

#include "solver/core/spatial_operator.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

StepCoefficients stepCoefficients(const Discretisation& grid, int node, double timeStep);

// A few rows of the core, laid out for its step. It writes only to the nodes that stand in them.
class RowTile {
 public:
  // Starting a strip costs about as much as grading this many rows.
  static constexpr int leastRows = 8;

  // It then needs the duplicated nodes, the joints and the rows that stand in it, and the patches
  // that reach into it.
  RowTile(const Discretisation& grid, double timeStep, Rows rows);
  void addDuplicate(int node);
  void addJoint(const Joint& joint);
  void addRow(const Discretisation::Row& row);
  void addPatch(const Patch& patch);

  void apply(Pass pass, std::span<const Rows> reach, SweepFields fields);

 private:
  struct Output {
    int node;
    float scale;  // 1/M
    float b;
    float grounding = 0;
    int slot = -1;  // among the forces on the joints, if it is part of one
  };
  struct DuplicatedNode {
    int node;
    float aOverB;
    BlockAndRow place;
  };
  // The links to and from split nodes.
  struct LooseRow {
    Output output;
    int endLink;
    BlockAndRow place;
  };
  struct LooseLink {
    int node;
    float weight;
  };
  // A patch's matrix, for nodes that it joins.
  struct DenseRows {
    std::vector<int> inputs;
    std::vector<Output> outputs;
    AlignedFloats matrix;
  };
  struct JointRows {
    const Joint* joint;
    float b;
  };
  using NodeCoefficients = std::array<float, Strip::coefficientCount>;

  [[nodiscard]] bool holds(int node) const;
  [[nodiscard]] BlockAndRow placeOf(int node) const;
  [[nodiscard]] Output outputAt(int node) const;
  [[nodiscard]] NodeCoefficients coefficientsAt(int node) const;
  [[nodiscard]] bool areAlike(int node, int other) const;
  void addColumn(int column, Rows rows);
  void addStrip(Strip strip);
  void applyToDuplicates(Pass pass, std::span<const Rows> reach, const SweepFields& fields) const;
  void addForce(Pass pass, const SweepFields& fields, const Output& output, double force);
  void applyToJoints(Pass pass, const SweepFields& fields);

  const Discretisation* grid_;
  double timeStep_;
  Rows rows_;
  int side_;
  std::vector<Strip> strips_;
  AlignedFloats coefficients_;
  std::vector<WallRow> wallRows_;
  std::vector<DuplicatedNode> duplicates_;
  std::vector<LooseRow> looseRows_;
  std::vector<LooseLink> looseLinks_;
  std::vector<DenseRows> denseRows_;
  std::vector<JointRows> joints_;
  std::unordered_map<int, int> slots_;
  std::vector<double> jointForces_;
  AlignedFloats gathered_;
  AlignedFloats product_;
};

}  // namespace farwave
