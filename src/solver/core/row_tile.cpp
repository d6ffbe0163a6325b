#include "solver/core/row_tile.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "math/disjoint_sets.h"

namespace farwave {

// With K ≤ M·λ, the step is stable if Δt²·max λ·(1 + max aλ + (max bλ)²) < 4. The limits on a and b
// are what they reach in the fastest medium, and make that 3.92.
StepCoefficients stepCoefficients(const Discretisation& grid, int node, double timeStep) {
  const double step2 = timeStep * timeStep;
  double s = grid.squaredSlownessOf(node);
  double eigenvalue = grid.boundOf(node) / grid.massOf(node);
  // The coefficients must commute with M, so the nodes of a joint share theirs.
  if (const Joint* joint = grid.jointOf(node)) {
    s = grid.squaredSlownessOf(
        std::ranges::max(joint->nodes, {}, [&](int i) { return grid.massOf(i); }));
    eigenvalue = joint->eigenvalue;
  }
  s = std::max(s, 2 * step2);
  const double b = std::sqrt((step2 * step2 - 1.25 * s * s) / 360 + (s - step2) * s / 72);
  return {std::min((s - step2) / 12, 0.501 / eigenvalue), std::min(b, 0.677 / eigenvalue)};
}

// The outermost nodes lack some of their cells, and are only ever in a block's overhang.
RowTile::RowTile(const Discretisation& grid, double timeStep, Rows rows)
    : grid_(&grid), timeStep_(timeStep), rows_(rows), side_(grid.frame().side) {
  rows = rows.within({1, side_ - 1});
  for (int column = 0; column < side_; column += blockWidth) addColumn(column, rows);
}

void RowTile::addDuplicate(int node) {
  duplicates_.push_back({node, coefficientsAt(node)[1], placeOf(node)});
}

void RowTile::addJoint(const Joint& joint) {
  joints_.push_back({&joint, outputAt(joint.nodes.front()).b});
  for (const int node : joint.nodes) slots_.emplace(node, slots_.size());
  jointForces_.resize(slots_.size());
}

bool RowTile::holds(int node) const {
  const int row = grid_->mesh().placeOf(node).y;
  return row >= rows_.begin && row < rows_.end;
}

BlockAndRow RowTile::placeOf(int node) const {
  const Cell place = grid_->mesh().placeOf(node);
  return {place.x / blockWidth, place.y};
}

RowTile::Output RowTile::outputAt(int node) const {
  const auto slot = slots_.find(node);
  return {node, static_cast<float>(1 / grid_->massOf(node)),
          static_cast<float>(stepCoefficients(*grid_, node, timeStep_).b), 0,
          slot == slots_.end() ? -1 : slot->second};
}

RowTile::NodeCoefficients RowTile::coefficientsAt(int node) const {
  if (grid_->massOf(node) == 0) return {};
  const auto [a, b] = stepCoefficients(*grid_, node, timeStep_);
  auto factor = static_cast<float>(grid_->conductanceOf(node) *
                                   grid_->weightOfRow(node / side_).nodes / grid_->massOf(node));
  // Rows of one medium must agree to the last bit, whatever the rounding of their weights.
  if (grid_->walls().axis())
    factor = std::bit_cast<float>((std::bit_cast<std::uint32_t>(factor) + 8) & ~15U);
  return {factor * static_cast<float>(b), static_cast<float>(a / b),
          factor * static_cast<float>(timeStep_ * timeStep_)};
}

bool RowTile::areAlike(int node, int other) const {
  if (grid_->walls().axis()) return coefficientsAt(node) == coefficientsAt(other);
  return grid_->massOf(node) == grid_->massOf(other) &&
         grid_->squaredSlownessOf(node) == grid_->squaredSlownessOf(other) &&
         grid_->boundOf(node) == grid_->boundOf(other) &&
         grid_->conductanceOf(node) == grid_->conductanceOf(other);
}

void RowTile::addColumn(int column, Rows rows) {
  const auto isLike = [&](int row, int model) {
    bool like = true;
    for (int x = std::max(column, 1); x < std::min(column + blockWidth, side_ - 1); ++x)
      like = like && areAlike(row * side_ + x, model);
    return like;
  };
  int done = rows.begin;
  for (int row = rows.begin, end = row; row < rows.end; row = end = std::max(end, row + 1)) {
    const int model = row * side_ + column + 1;
    while (end < rows.end && isLike(end, model)) ++end;
    if (end - row < leastRows) continue;
    addStrip({true, column, {done, row}});
    if (grid_->massOf(model) > 0) addStrip({false, column, {row, end}});
    done = end;
  }
  addStrip({true, column, {done, rows.end}});
}

void RowTile::addStrip(Strip strip) {
  if (strip.rows.empty()) return;
  strip.coefficients = coefficients_.size();
  strips_.push_back(strip);
  if (!strip.graded) {
    coefficients_.resize(coefficients_.size() + blockWidth);
    std::ranges::copy(coefficientsAt(strip.rows.begin * side_ + strip.column + 1),
                      &coefficients_[strip.coefficients]);
    return;
  }
  for (int row = strip.rows.begin; row < strip.rows.end; ++row) {
    const std::size_t start = coefficients_.size();
    coefficients_.resize(start + Strip::coefficientCount * blockWidth);
    for (int lane = 0; lane < blockWidth; ++lane) {
      const NodeCoefficients own = coefficientsAt(row * side_ + strip.column + lane);
      for (int i = 0; i < Strip::coefficientCount; ++i)
        coefficients_[start + i * blockWidth + lane] = own[i];
    }
  }
}

void RowTile::addRow(const Discretisation::Row& row) {
  const double mass = grid_->massOf(row.node);
  Output output = outputAt(row.node);
  const bool allLoose = row.node >= side_ * side_ || output.slot >= 0;
  WallRow wall{.node = row.node, .b = output.b, .place = placeOf(row.node)};
  wall.weights[WallRow::indexOf(0, 0)] = static_cast<float>(row.grounding / mass);
  const std::size_t before = looseLinks_.size();
  for (const Term& link : row.links) {
    if (allLoose || link.id >= side_ * side_) {
      looseLinks_.push_back({link.id, static_cast<float>(link.weight)});
    } else {
      const Cell offset = grid_->mesh().placeOf(link.id) - grid_->mesh().placeOf(row.node);
      wall.weights[WallRow::indexOf(offset.x, offset.y)] = static_cast<float>(link.weight / mass);
    }
  }
  if (allLoose) {
    output.grounding = static_cast<float>(row.grounding);
  } else {
    wallRows_.push_back(wall);
  }
  if (allLoose || looseLinks_.size() > before)
    looseRows_.push_back({output, static_cast<int>(looseLinks_.size()), wall.place});
}

// The two sides of a wall get a matrix each, so that not even rounding passes between them.
void RowTile::addPatch(const Patch& patch) {
  const int count = static_cast<int>(patch.ids.size());
  DisjointSets sets(count);
  std::vector<double> grounding(count);
  std::map<int, std::vector<int>> groups;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count && !isTerminal(patch.ids[i]); ++j) {
      if (isTerminal(patch.ids[j])) {
        grounding[i] -= patch.at(i, j);
      } else if (patch.at(i, j) != 0) {
        sets.join(i, j);
      }
    }
  }
  for (int i = 0; i < count; ++i) {
    if (!isTerminal(patch.ids[i])) groups[sets.find(i)].push_back(i);
  }
  for (const auto& [root, members] : groups) {
    std::vector<int> own;
    std::ranges::copy_if(members, std::back_inserter(own),
                         [&](int i) { return holds(patch.ids[i]); });
    DenseRows& rows = denseRows_.emplace_back();
    for (const int i : own) {
      rows.outputs.push_back(outputAt(patch.ids[i]));
      rows.outputs.back().grounding = static_cast<float>(grounding[i]);
    }
    for (const int j : members) {
      rows.inputs.push_back(patch.ids[j]);
      for (const int i : own) rows.matrix.push_back(static_cast<float>(patch.at(i, j)));
      rows.matrix.resize(wholeBlocks(static_cast<int>(own.size())) * rows.inputs.size());
    }
    gathered_.resize(
        std::max<std::size_t>(gathered_.size(), wholeBlocks(static_cast<int>(members.size()))));
    product_.resize(gathered_.size());
  }
}

// What a strip does for a node with σ = 0.
void RowTile::applyToDuplicates(Pass pass, std::span<const Rows> reach,
                                const SweepFields& fields) const {
  for (const auto& [node, aOverB, place] : duplicates_) {
    if (!place.isWithin(reach)) continue;
    if (pass == Pass::First) fields.p[node] = 0;
    if (pass == Pass::Second) fields.q[node] = fields.u[node] + aOverB * fields.p[node];
    if (pass == Pass::Third) fields.u[node] += fields.v[node];
  }
}

void RowTile::addForce(Pass pass, const SweepFields& fields, const Output& output, double force) {
  if (output.slot >= 0) {
    jointForces_[output.slot] += force;
  } else {
    fields.add(pass, output.node, output.b, output.scale * static_cast<float>(force));
  }
}

void RowTile::applyToJoints(Pass pass, const SweepFields& fields) {
  const double* forces = jointForces_.data();
  for (const auto& [joint, b] : joints_) {
    const std::size_t count = joint->nodes.size();
    for (std::size_t i = 0; i < count; ++i) {
      const double pull =
          std::inner_product(forces, forces + count, &joint->inverseMass[i * count], 0.0);
      fields.add(pass, joint->nodes[i], b, static_cast<float>(pull));
    }
    forces += count;
  }
  std::ranges::fill(jointForces_, 0);
}

void RowTile::apply(Pass pass, std::span<const Rows> reach, SweepFields fields) {
  fields.coefficients = coefficients_.data();
  sweep(pass, strips_, wallRows_, reach, fields);
  applyToDuplicates(pass, reach, fields);
  const float* in = fields.inputOf(pass);
  int link = 0;
  for (const auto& [output, endLink, place] : looseRows_) {
    if (!place.isWithin(reach)) {
      link = endLink;
      continue;
    }
    // The links of a stiff tie nearly cancel, so they are summed in double.
    const double own = in[output.node];
    double force = output.grounding * own;
    for (; link < endLink; ++link)
      force += looseLinks_[link].weight * (own - in[looseLinks_[link].node]);
    addForce(pass, fields, output, force);
  }
  for (const DenseRows& rows : denseRows_) {
    // Measured from one of its nodes, a constant gives exactly nothing.
    const int count = static_cast<int>(rows.inputs.size());
    const float level = in[rows.inputs.front()];
    for (int i = 0; i < count; ++i) gathered_[i] = in[rows.inputs[i]] - level;
    multiplyRow(gathered_.data(), rows.matrix.data(), count, static_cast<int>(rows.outputs.size()),
                product_.data());
    for (std::size_t i = 0; i < rows.outputs.size(); ++i)
      addForce(pass, fields, rows.outputs[i], product_[i] + rows.outputs[i].grounding * level);
  }
  applyToJoints(pass, fields);
}

}  // namespace farwave
