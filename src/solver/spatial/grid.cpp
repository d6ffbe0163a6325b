#include "solver/spatial/grid.h"

#include <algorithm>
#include <map>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "solver/spatial/edges.h"

namespace farwave::spatial {

// A wet piece about a node, and the copy of the node that it has.
struct Grid::Member {
  Piece piece;
  int corner;
  int side;
};

Grid::Grid(const Scene& scene, const GridFrame& frame, const EdgeCorrections& edges)
    : partition_(scene, frame, edges),
      cubeCount_(frame.side * frame.side * frame.side),
      materials_(materialsOf(scene)),
      slots_(lattice().slotCount(), -1) {
  for (const Material& own : materials_) wholeElements_.push_back(wholeElement(own));
  std::vector<const Piece*> wet;
  for (const Piece& piece : partition_.pieces()) {
    elementOfPiece_.push_back(static_cast<int>(wet.size()));
    if (partition_.isWet(piece)) wet.push_back(&piece);
  }
  elements_.resize(wet.size());
  corners_.resize(wet.size(), {-1, -1, -1, -1, -1, -1, -1, -1});
  parallelRows({0, static_cast<int>(wet.size())}, [&](Rows part) {
    for (int i = part.begin; i < part.end; ++i) {
      elements_[i] = spatial::elementOf(*wet[i], partition_, materials_);
      if (const auto gain = edges.gains.find(lattice().slotOf(wet[i]->cell));
          gain != edges.gains.end())
        elements_[i].stiffen(gain->second);
    }
  });
  for (const int slot : slotsByWalls()) addNodesAt(lattice().cellIn(slot));
}

Grid::Grid(const Scene& scene, const CoreLayout& layout, const std::stop_token& stop)
    : Grid(scene, layout.frame, edgeCorrectionsOf(scene, layout.frame, stop)) {
  throwIfStopped(stop);
  timeStep_ = layout.timeStep;
  parallelRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    for (int i = part.begin; i < part.end; ++i) assemble(nodes_[i]);
  });
  throwIfStopped(stop);
  sharpenMasses();
  addDampers();
  lendMass(layout.stiffest);
}

const Element& Grid::elementOf(const Piece& piece) const {
  return piece.index >= 0 ? elements_[elementOfPiece_[piece.index]]
                          : wholeElements_[partition_.materialAt(piece.cell)];
}

std::array<int, 8> Grid::nodesOf(const Piece& piece) const {
  if (piece.index >= 0) return corners_[elementOfPiece_[piece.index]];
  std::array<int, 8> nodes{};
  for (int corner = 0; corner < 8; ++corner)
    nodes[corner] = lattice().nodeAt(piece.cell + cornerOf(corner));
  return nodes;
}

// The corners of the cut cells, and by a border their neighbours too.
std::vector<int> Grid::slotsByWalls() const {
  std::vector<char> isMarked(slots_.size());
  for (const Piece& piece : partition_.pieces()) {
    if (!partition_.isWet(piece)) continue;
    const int reach = elementOf(piece).hasWalls ? 0 : 1;
    for (int i = 0; i < 8 * (1 + 6 * reach); ++i) {
      const int face = i / 8 - 1;
      isMarked[lattice().slotOf(piece.cell + cornerOf(i % 8) +
                                (face < 0 ? Index(0) : stepAlong(face / 2) * (1 - face % 2 * 2)))] =
          1;
    }
  }
  std::vector<int> slots;
  for (int slot = 0; slot < std::ssize(isMarked); ++slot) {
    if (isMarked[slot] != 0) slots.push_back(slot);
  }
  return slots;
}

// Pieces that meet on a face about the node are on one side.
std::vector<Grid::Member> Grid::membersAround(Index place) const {
  std::vector<Member> members;
  members.reserve(8);
  for (int corner = 0; corner < 8; ++corner) {
    partition_.forEachPieceOf(place - cornerOf(corner), [&](const Piece& piece) {
      if (partition_.isWet(piece))
        members.push_back({piece, corner, static_cast<int>(members.size())});
    });
  }
  for (std::size_t pair = 0; pair < members.size() * 3; ++pair) {
    const Member& lower = members[pair / 3];
    const auto axis = static_cast<int>(pair % 3);
    for (const Member& upper : members) {
      if (upper.side == lower.side || lower.corner != upper.corner + (1 << axis) ||
          (lower.corner >> axis & 1) == 0 || !meet(lower.piece.points, upper.piece.points, axis))
        continue;
      const int joined = upper.side;
      for (Member& member : members) member.side = member.side == joined ? lower.side : member.side;
    }
  }
  return members;
}

// The copy that is in the fluid has the cube's own node, which is what whole cells read.
void Grid::addNodesAt(Index place) {
  std::vector<Member> members = membersAround(place);
  std::erase_if(members, [&](const Member& member) {
    return elementOf(member.piece).mass[member.corner] == 0;
  });
  const auto isInFluid = [](const Member& member) {
    return holds(member.piece.points, cornerOf(member.corner) * Lattice::parts);
  };
  std::stable_partition(members.begin(), members.end(), isInFluid);
  std::map<int, int> ids;
  for (const Member& member : members) {
    const auto [id, isNew] =
        ids.try_emplace(member.side, ids.empty() ? lattice().nodeAt(place) : nodeCount());
    if (member.piece.index >= 0)
      corners_[elementOfPiece_[member.piece.index]][member.corner] = id->second;
    if (!isNew) continue;
    (ids.size() == 1 ? slots_[lattice().slotOf(place)] : copies_.emplace_back()) =
        static_cast<int>(nodes_.size());
    nodes_.push_back({.id = id->second, .place = place, .isInFluid = isInFluid(member)});
  }
}

void Grid::assemble(WallNode& node) const {
  std::optional<double> plain;
  std::vector<std::pair<int, double>> links;
  links.reserve(64);
  for (int corner = 0; corner < 8; ++corner) {
    partition_.forEachPieceOf(node.place - cornerOf(corner), [&](const Piece& piece) {
      if (!partition_.isWet(piece) || nodesOf(piece)[corner] != node.id) return;
      const Element& element = elementOf(piece);
      node.mass += element.mass[corner];
      node.weight += element.weight[corner];
      node.bound += element.bound[corner];
      node.grounding += element.grounding[corner];
      node.hasWalls = node.hasWalls || element.hasWalls;
      node.isSoft = node.isSoft || element.isSoft;
      plain = std::abs(plain.value_or(element.plainConductance) - element.plainConductance) <
                      1e-9 * element.plainConductance
                  ? element.plainConductance
                  : 0;
      const std::array<int, 8> others = nodesOf(piece);
      for (int other = 0; other < 8; ++other) {
        if (other != corner && others[other] >= 0)
          links.emplace_back(others[other], -element.stiffness[8 * corner + other]);
      }
    });
  }
  node.squaredSlowness = node.mass / node.weight;
  node.plainConductance = plain.value_or(0);
  if (node.plainConductance > 0) {
    node.bound = node.plainConductance * 16 / 3;
    return;
  }
  std::ranges::sort(links);
  for (std::size_t first = 0, end = 0; first < links.size(); first = end) {
    double sum = 0;
    for (; end < links.size() && links[end].first == links[first].first; ++end)
      sum += links[end].second;
    if (sum != 0) node.links.emplace_back(links[first].first, static_cast<float>(sum));
  }
}

// Lumping blurs a border by a twelfth of each second difference, and this undoes it.
void Grid::sharpenMasses() {
  std::vector<double> changes(nodes_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    for (int axis = 0; axis < 3 && !nodes_[i].hasWalls; ++axis) {
      const WallNode* other = wallNodeAt(nodes_[i].place + stepAlong(axis));
      if (other == nullptr || other->hasWalls) continue;
      const double flow =
          std::clamp(nodes_[i].mass - other->mass, -nodes_[i].mass, other->mass) / 12;
      changes[i] += flow;
      changes[other - nodes_.data()] -= flow;
    }
  }
  for (std::size_t i = 0; i < nodes_.size(); ++i) nodes_[i].mass += changes[i];
}

void Grid::addDampers() {
  // Beyond this the error is no series in ω.
  constexpr double longestLead = 2;
  const std::vector<Obstacle>& obstacles = partition_.scene().obstacles;
  if (std::ranges::count(obstacles, Boundary::Impedance, &Obstacle::boundary) == 0) return;
  std::vector<std::vector<WallTie>> ties = tiesByObstacle(partition_);
  Shares shares;
  for (int index = 0; index < std::ssize(obstacles); ++index) {
    if (obstacles[index].boundary != Boundary::Impedance) continue;
    isTied(obstacles[index]) ? shareTiedWall(index, ties[index], shares)
                             : shareFreeWall(index, shares);
  }
  for (const auto& [key, sums] : shares) {
    const auto [id, index, tie] = key;
    // A body that is too small to cut a cell has no nodes of its own.
    if (wallNodeOf(id) == nullptr) continue;
    WallNode& node = nodeWithId(id);
    WallDamper& damper = dampers_.emplace_back(WallDamper{id, index, sums[0]});
    node.isDamped = true;
    if (tie >= 0) damper.spring = sums[1];
    if (tie >= 0 || obstacles[index].measured) continue;
    damper.lead = std::min(std::sqrt(sums[1] / sums[0]) / obstacles[index].impedance, longestLead);
    damper.lag = std::sqrt(2 * coefficientsIn(node.squaredSlowness).a);
    node.mass += damper.lag * damper.strength / obstacles[index].impedance;
  }
}

void Grid::shareTiedWall(int obstacle, std::span<WallTie> ties, Shares& shares) const {
  shareAmong(ties, samplesOf(obstacle, "1", partition_));
  for (const WallTie& own : ties) {
    const Element& element = elementOf(own.piece);
    const int corner = own.tie.corner;
    const double area = own.area > 0 ? own.area : own.tie.area;
    if (!(area > 0)) continue;
    // The four cells about an edge share its tie.
    const Index way = glm::sign(own.outward());
    shares
        .try_emplace({nodesOf(own.piece)[corner], obstacle, 13 + way.x + 3 * way.y + 9 * way.z}, 0)
        .first->second +=
        element.conductance *
        Vec2(area * std::sqrt(element.mass[corner] / element.weight[corner]), own.tie.stiffness);
  }
}

void Grid::shareFreeWall(int obstacle, Shares& shares) const {
  const auto share = [&](const SurfaceSample& sample, const Piece& piece) {
    const Element& element = elementOf(piece);
    const std::array<int, 8> corners = nodesOf(piece);
    const Vec3 within = glm::clamp(sample.place - Vec3(piece.cell), 0.0, 1.0);
    const CornerValues own = sharesAt(within);
    const double variance = glm::dot(sample.normal * sample.normal, within * (1.0 - within));
    for (int corner = 0; corner < 8; ++corner) {
      if (corners[corner] < 0 || !(own[corner] > 0)) continue;
      const double slowness = element.mass[corner] / element.weight[corner];
      shares.try_emplace({corners[corner], obstacle, -1}, 0).first->second +=
          sample.area * own[corner] * element.conductance * std::sqrt(slowness) *
          Vec2(1, slowness * variance);
    }
  };
  forEachWetSample(samplesOf(obstacle, "1", partition_), partition_, share);
}

// By a hard wall the field hardly changes from node to node, so mass can be moved among them. By a
// soft one it is nearly 0, so mass can be added.
void Grid::lendMass(double stiffest) {
  // Up to this over s, a node keeps nearly the coefficients of its medium.
  constexpr double stiffestAtUnitSpeed = 9.7;
  const auto spareOf = [&](const WallNode& node) {
    return node.mass - node.bound / std::min(stiffest, stiffestAtUnitSpeed / node.squaredSlowness);
  };
  for (WallNode& node : nodes_) {
    const double needed = -spareOf(node);
    if (needed <= 0) continue;
    std::vector<std::pair<WallNode*, double>> lenders;
    double offered = 0;
    for (const auto& [other, weight] : node.links) {
      if (node.isSoft || weight <= 0 || wallNodeOf(other) == nullptr ||
          spareOf(*wallNodeOf(other)) <= 0)
        continue;
      offered +=
          lenders.emplace_back(&nodeWithId(other), weight * spareOf(*wallNodeOf(other))).second;
    }
    for (const auto& [lender, offer] : lenders)
      lender->mass -= std::min(needed * offer / offered, spareOf(*lender));
    node.mass += needed;
  }
}

double Grid::massOf(int node) const {
  if (const WallNode* own = wallNodeOf(node)) return own->mass;
  const Material bulk = bulkAt(lattice().placeOf(node));
  return bulk.conductance * bulk.squaredSlowness;
}

StepCoefficients Grid::coefficientsIn(double squaredSlowness) const {
  const double s = squaredSlowness;
  const double step2 = square(timeStep_);
  return {(s - step2) / 12,
          std::sqrt((square(step2) - 9.0 / 7 * s * s) / 360 + (s - step2) * s / 72)};
}

// With K ≤ λ·M node by node, the step's polynomial is at most 1 + 0.68 + 0.877² times L, and Δt²
// times that is below 4. A damper's force must not pass through it.
StepCoefficients Grid::coefficientsOf(const WallNode& node) const {
  if (node.isDamped) return {};
  const auto [a, b] = coefficientsIn(node.squaredSlowness);
  return {std::min(a, 0.68 * node.mass / node.bound), std::min(b, 0.877 * node.mass / node.bound)};
}

}  // namespace farwave::spatial
