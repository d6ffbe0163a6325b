#include "solver/mesh/discretisation.h"

#include <algorithm>
#include <cfloat>
#include <glm/common.hpp>
#include <set>
#include <stdexcept>

#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "solver/mesh/axial_weight.h"
#include "solver/mesh/local_system.h"
#include "solver/mesh/sharpening.h"

namespace farwave {
namespace {

// The largest eigenvalue of a whole cell's stiffness. About an axis, two cells that share a row
// keep within it together.
constexpr double wholeCellBound = 4.0 / 3;

// The denser side's nodes by a border that is all but a soft wall to them. They take none of the
// lighter side's corrections of mass, which may be hundreds of times their own.
std::set<int> aloofNodesOf(const Mesh& mesh) {
  constexpr double leastContrast = 100;
  std::set<int> nodes;
  for (const Piece& piece : mesh.pieces()) {
    if (piece.held && piece.contrast > leastContrast)
      nodes.insert(piece.nodes.begin(), piece.nodes.end());
  }
  return nodes;
}

}  // namespace

struct Discretisation::Sums {
  std::vector<float> conductance;              // ∫σφ for each node
  NodeValues freeWall = {};                    // ∮σφ over the faces, weighted as Element has it
  SymmetricEntries bound = {};                 // off the diagonal
  std::map<int, std::set<int>> partners = {};  // of a node: those at its place that it is linked to

  std::set<int> aloof = {};

  // The sum of a value over a node and its partners, and theirs.
  template <class Value>
  [[nodiscard]] double atPlaceOf(int node, Value value) const {
    std::vector<int> nodes{node};
    double sum = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      sum += value(nodes[i]);
      const auto others = partners.find(nodes[i]);
      if (others == partners.end()) continue;
      std::ranges::copy_if(others->second, std::back_inserter(nodes),
                           [&](int other) { return std::ranges::count(nodes, other) == 0; });
    }
    return sum;
  }
};

Discretisation::Discretisation(const Scene& scene, const GridFrame& frame, double stiffest,
                               const std::stop_token& stop)
    : frame_(frame),
      walls_(scene, frame, stop),
      mesh_(walls_, frame.side),
      materials_(scene.media, frame, mesh_),
      mass_(nodeCount()),
      squaredSlowness_(nodeCount(), 1),
      bound_(nodeCount()),
      conductance_(nodeCount()) {
  adopt(patchesOf(
      mesh_, [&](ElementId element) { return materials_.conductanceOf(element); }, stop));
  throwIfStopped(stop);
  findRegularNodes();
  Sums sums{std::vector<float>(nodeCount())};
  assemble(sums);
  sums.aloof = aloofNodesOf(mesh_);
  if (!materials_.empty()) {
    for (int node = 0; node < nodeCount(); ++node) {
      if (mass_[node] > 0) squaredSlowness_[node] = mass_[node] / sums.conductance[node];
    }
    sharpenMass(sums);
    finishSharpening(stiffest);
    for (int piece = 0; piece < std::ssize(mesh_.pieces()); ++piece) sharpenLighterSide(piece);
  }
  stiffenFreeWalls(sums, stiffest);
  boundFrequencies(sums, stiffest);
  losses_ = lossSharesOf(*this);
  components_ = Components(*this);
}

void Discretisation::adopt(std::vector<Patch> patches) {
  for (Patch& patch : patches) {
    if (patch.ids.empty()) continue;
    const int index = static_cast<int>(patches_.size());
    patch.cells.forEach([&](Cell cell) { patchOfCell_[mesh_.nodeAt(cell)] = index; });
    for (int row = 0; row < std::ssize(patch.ids); ++row) {
      if (isTerminal(patch.ids[row])) continue;
      patchRowsOfNode_.emplace(patch.ids[row], std::pair{index, row});
    }
    patches_.push_back(std::move(patch));
  }
}

const Patch* Discretisation::patchAt(Cell cell) const {
  const auto found = patchOfCell_.find(mesh_.nodeAt(cell));
  return found == patchOfCell_.end() ? nullptr : &patches_[found->second];
}

// A node is regular if its four cells are whole and of one density. The grid's outermost nodes are
// never stepped, and count as regular.
void Discretisation::findRegularNodes() {
  constexpr float unset = -1;
  std::fill_n(conductance_.begin(), mesh_.gridNodeCount(), unset);
  mesh_.cells().forEach([&](Cell cell) {
    const float own = mesh_.isWhole(cell) ? materials_.uniformConductance(cell) : 0;
    for (int corner = 0; corner < 4; ++corner) {
      float& node = conductance_[mesh_.nodeAt(cell + cornerOffset(corner))];
      node = node == unset || node == own ? own : 0;
    }
  });
}

void Discretisation::assemble(Sums& sums) {
  std::vector<bool> patched(mesh_.gridNodeCount());
  for (const auto& [cell, patch] : patchOfCell_) patched[cell] = true;
  std::vector<double> axialWeights(frame_.side);
  for (int row = 0; row < frame_.side; ++row) axialWeights[row] = weightOfRow(row).nodes;
  mesh_.cells().forEach([&](Cell cell) {
    const int first = mesh_.nodeAt(cell);
    const std::array nodes{first, first + 1, first + frame_.side, first + frame_.side + 1};
    const bool plain = std::ranges::all_of(nodes, [&](int node) { return conductance_[node] > 0; });
    if (!plain || patched[nodes[0]] || materials_.hasInterface(cell)) {
      return mesh_.forEachElementIn(cell, [&](ElementId id) { addElement(id, sums); });
    }
    const ElementWeights weights = materials_.weightsOfWholeCell(cell);
    for (int corner = 0; corner < 4; ++corner) {
      const double axialWeight = axialWeights[cell.y + corner / 2];
      mass_[nodes[corner]] += axialWeight * weights.mass[corner];
      sums.conductance[nodes[corner]] += axialWeight * weights.conductance[corner];
      bound_[nodes[corner]] += axialWeight * wholeCellBound * conductance_[nodes[corner]];
    }
  });
  for (const Patch& patch : patches_) addBound(patch.bound, sums);
}

void Discretisation::addBound(const SymmetricEntries& entries, Sums& sums) {
  for (const auto& [ends, value] : entries) {
    if (ends.first == ends.second) {
      bound_[ends.first] += value;
    } else {
      sums.bound[ends] += value;
    }
  }
}

Discretisation::Row& Discretisation::rowToFill(int node) {
  const auto [entry, isNew] = rowIndex_.try_emplace(node, rows_.size());
  if (isNew) rows_.push_back({node});
  return rows_[entry->second];
}

void Discretisation::addElement(ElementId id, Sums& sums) {
  Element element = elementOf(mesh_, id);
  const bool patched = patchAt(id.cell) != nullptr;
  const ElementWeights weights = materials_.weightsOf(id, element);
  const double conductance = materials_.conductanceOf(id);
  element.scaleStiffness(conductance);
  const double whole = id.piece == ElementId::whole ? materials_.uniformConductance(id.cell) : 0;
  for (int a = 0; a < 4; ++a) {
    const int node = element.nodes[a];
    if (node == noNode) continue;
    mass_[node] += std::max(weights.mass[a], 1e-15);
    sums.conductance[node] += std::max(weights.conductance[a], 1e-15);
    if (element.freeWall[a] > 0) sums.freeWall[node] += element.freeWall[a] * conductance;
    const double gershgorin = glm::dot(glm::abs(element.stiffness[a]), Vec4(1));
    if (!patched)
      bound_[node] +=
          whole > 0 ? wholeCellBound * whole * weightOfRow(id.cell.y + a / 2).nodes : gershgorin;
    if (conductance_[node] > 0) continue;
    rowToFill(node);
    for (int b = 0; b < 4; ++b) {
      if (b == a || element.stiffness[a][b] == 0) continue;
      addLink(node, element.nodes[b], -element.stiffness[a][b]);
    }
  }
  for (const auto& [node, share] : element.massAcross) {
    const Vec2 corner = mesh_.placeOf(node) - id.cell;
    mass_[node] += conductance * share * materials_.at(id, corner).squaredSlowness + 1e-15;
    sums.conductance[node] += conductance * share + 1e-15;
  }
  for (const Link& link : element.links) {
    if (isTerminal(link.a)) wallLinks_.emplace_back(id, link);
  }
  addDirichletAndGridLinks(element, patched, sums);
}

void Discretisation::addDirichletAndGridLinks(const Element& element, bool patched, Sums& sums) {
  for (const DirichletLink& dirichlet : element.dirichletLinks) {
    rowToFill(dirichlet.node).grounding += dirichlet.weight;
    if (!patched && element.links.empty())
      bound_[dirichlet.node] += std::max(0.0, dirichlet.weight);
    ties_.push_back(dirichlet);
  }
  if (element.links.empty()) return;
  for (const auto& [a, b, weight] : element.links) {
    if (isTerminal(a)) continue;
    for (const auto& [node, other] : {std::pair{a, b}, {b, a}}) {
      addLink(node, other, weight);
      if (mesh_.placeOf(a) == mesh_.placeOf(b)) sums.partners[node].insert(other);
    }
  }
  if (patched) return;
  LocalSystem system;
  system.add(element, 1);
  addBound(blocksAbove(system.stiffness(), system.ids(), mesh_, element.links, gershgorinOf), sums);
}

void Discretisation::addLink(int node, int other, double weight) {
  std::vector<Term>& links = rowToFill(node).links;
  auto link = std::ranges::find(links, other, &Term::id);
  if (link == links.end()) link = links.insert(link, {other, 0});
  link->weight += weight;
}

Discretisation::RowWeight Discretisation::weightOfRow(int row) const {
  if (frame_.units.space == Space::Plane) return {};
  const double y = row - frame_.middle();
  return {axialWeightOfNodes(std::abs(y)), axialWeightOfLinks(std::abs(y - 0.5)),
          axialWeightOfLinks(std::abs(y + 0.5))};
}

Discretisation::Row Discretisation::rowOf(int node) const {
  if (conductance_[node] == 0) {
    const auto found = rowIndex_.find(node);
    return found == rowIndex_.end() ? Row{node} : rows_[found->second];
  }
  Row row{node};
  row.links.reserve(8);
  const Cell place = mesh_.placeOf(node);
  const RowWeight axialWeight = weightOfRow(place.y);
  CellBox{glm::max(place - 1, 0), glm::min(place + 2, frame_.side)}.forEach([&](Cell other) {
    if (other == place) return;
    row.links.push_back(
        {mesh_.nodeAt(other), conductance_[node] * axialWeight.linkTo(other - place)});
  });
  return row;
}

// Lumping blurs the slowness by ∇²/12, and this undoes it. Across a great contrast it is limited,
// so that the faster side keeps most of its mass. Partners count as one node, since the stiff link
// between them would magnify any difference.
void Discretisation::sharpenMass(const Sums& sums) {
  const int side = frame_.side;
  std::vector<float> blurred = squaredSlowness_;
  for (const auto& [node, partners] : sums.partners) {
    if (sums.atPlaceOf(node, [&](int i) { return sums.aloof.count(i); }) > 0) continue;
    blurred[node] = sums.atPlaceOf(node, [&](int i) { return mass_[i]; }) /
                    sums.atPlaceOf(node, [&](int i) { return sums.conductance[i]; });
  }
  for (int node = side + 1; node < nodeCount(); ++node) {
    if (mass_[node] == 0 || isLevel(*this, blurred, node)) continue;
    double change = 0;
    for (const Term& link : rowOf(node).links)
      change += link.weight * limitedJump(blurred[node], blurred[link.id]) / 12;
    const double factor = std::max(0.5, 1 + change / mass_[node]);
    if (sums.partners.contains(node)) {
      mass_[node] += change;  // what it lacks then, it borrows
      continue;
    }
    if (conductance_[node] > 0 && factor == 0.5)
      lackingSlowness_.push_back({node, (0.5 + change / mass_[node]) * blurred[node]});
    mass_[node] *= factor;
    squaredSlowness_[node] *= conductance_[node] > 0 ? factor : std::min(factor, 2.0);
  }
  std::ranges::copy(slownessLacking(*this, blurred), std::back_inserter(lackingSlowness_));
}

// All take the same share of what they lack, so that the whole mass is kept. None may then need to
// borrow, or lose most of its own.
void Discretisation::finishSharpening(double stiffest) {
  double share = 1;
  for (const auto [node, lack] : lackingSlowness_) {
    const double spare = std::min(0.5, 1 - bound_[node] / stiffest / mass_[node]);
    if (lack < 0) share = std::min(share, std::max(0.0, spare) * squaredSlowness_[node] / -lack);
  }
  for (auto& [node, lack] : lackingSlowness_) {
    mass_[node] *= 1 + share * lack / squaredSlowness_[node];
    squaredSlowness_[node] += share * lack;
    lack *= 1 - share;
  }
  if (share == 1) lackingSlowness_ = {};
}

// At a border that sharpening falls to the denser side. If that is much the faster, the lighter
// side does the rest, with a dipole of mass that the flux across it feels alike.
void Discretisation::sharpenLighterSide(int index) {
  const Piece& piece = mesh_.pieces()[index];
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace() || !walls_.isBorder(from.face) || walls_.holdsValue(from.face)) return;
    const std::optional<ElementId> across = pieceAcross(mesh_, piece.cell, from.face);
    if (!across) return;
    const Vec2 middle = (from.at + to.at) / 2.0;
    const auto [conductance, squaredSlowness, medium, loss] =
        materials_.at({piece.cell, index}, middle);
    const double rest =
        squaredSlowness - (1 + steepestSharpening) * materials_.at(*across, middle).squaredSlowness;
    const double width = glm::distance(from.at, to.at) * conductance *
                         glm::dot(AxialWeight::of(mesh_, piece.cell).corners, bilinearAt(middle));
    const Vec4 dipole = bilinearSlopeAt(middle, walls_.normalOf(from.face)) * width *
                        std::max(0.0, rest) * square(1 - 1 / walls_.contrastAt(from.face)) / 12.0;
    for (int corner = 0; corner < 4; ++corner) mass_[piece.nodes[corner]] += dipole[corner];
  });
}

// Where the fluid fills a fraction α of a cell, the node beyond the wall gives way, which lowers
// the energy by α(1 − α)²·(∂²u/∂n²)²/4. That is 1/48 on average, and would detune a component over
// many echoes. Spreading the wall's mass by one step of diffusion raises the energy by as much.
void Discretisation::stiffenFreeWalls(const Sums& sums, double stiffest) {
  NodeValues change;
  std::set<int> nodes;
  for (const auto& [node, length] : sums.freeWall) nodes.insert(node);
  for (const auto& [node, partners] : sums.partners) nodes.insert(node);
  const auto densityAt = [&](int node, bool withPartners) {
    const auto sumOf = [&](auto value) {
      return withPartners ? sums.atPlaceOf(node, value) : value(node);
    };
    const double wall = sumOf([&](int i) {
      return sums.freeWall.contains(i) ? sums.freeWall.at(i) * squaredSlowness_[i] : 0;
    });
    const double volume = sumOf([&](int i) -> double { return sums.conductance[i]; });
    const double squaredSlowness =
        sumOf([&](int i) -> double { return sums.conductance[i] * squaredSlowness_[i]; }) / volume;
    // A sliver's node will be made heavier.
    const double least =
        sums.partners.contains(node) ? 0 : bound_[node] / stiffest / squaredSlowness;
    return std::min(wall / std::max(volume, least), 4 * squaredSlowness) / 96;
  };
  // A stiff tie magnifies a difference between partners, unless one has far more mass to give.
  constexpr double greatContrast = 10;
  NodeValues apart;
  for (const Piece& piece : mesh_.pieces()) {
    for (const int node : piece.nodes) {
      if (piece.held && node != noNode)
        apart[node] = std::max(0.0, 1 - greatContrast / piece.contrast);
    }
  }
  for (const int node : nodes) {
    const double density = std::lerp(densityAt(node, true), densityAt(node, false), apart[node]);
    for (const Term& link : rowOf(node).links) {
      if (sums.aloof.contains(link.id) && !sums.aloof.contains(node)) continue;
      change[node] -= link.weight * density;
      change[link.id] += link.weight * density;
    }
  }
  for (const auto& [node, amount] : change) mass_[node] += amount;
}

// A node that is tied to a wall hardly moves, so the mass that it gains is not owed to anyone.
void Discretisation::borrowMass(double stiffest) {
  // The least of a float keeps a sliver's need from being flushed to 0.
  const auto need = [&](int node) {
    return bound_[node] > 0 ? std::max<double>(bound_[node] / stiffest, FLT_MIN) : 0;
  };
  const auto spare = [&](int node) { return mass_[node] - need(node); };
  std::vector<std::pair<Row, double>> debts;
  for (int node = 0; node < nodeCount(); ++node) {
    if (spare(node) >= 0) continue;
    if (Row row = rowOf(node); row.grounding == 0) debts.emplace_back(std::move(row), -spare(node));
    mass_[node] = need(node);
  }
  constexpr int rounds = 4;
  for (int round = 0; round < rounds; ++round) {
    // Each debtor asks all of its neighbours for the same share of what they can spare.
    std::vector<double> shares;
    std::unordered_map<int, double> asked;
    for (const auto& [row, owed] : debts) {
      double available = 1e-12;
      for (const Term& link : row.links) available += std::max(0.0, spare(link.id));
      shares.push_back(std::clamp(owed / available, 0.0, 1.0));
      for (const Term& link : row.links) asked[link.id] += shares.back();
    }
    for (std::size_t i = 0; i < debts.size(); ++i) {
      for (const Term& link : debts[i].first.links) {
        debts[i].second -=
            shares[i] * std::max(0.0, spare(link.id)) / std::max(asked[link.id], 1.0);
      }
    }
    // Counted up from what the node needs, which rounding could otherwise take too.
    for (const auto& [node, share] : asked)
      mass_[node] = need(node) + std::max(0.0, spare(node)) * std::max(1 - share, 0.0);
  }
}

// Every element and patch is positive semi-definite and below its share of the bound, so their sum
// is too (Irons and Treharne, 1971). That M then keeps the bound within `stiffest` is checked here.
void Discretisation::boundFrequencies(const Sums& sums, double stiffest) {
  joints_ = findJoints(sums.bound, mass_, bound_, stiffest);
  borrowMass(stiffest);
  const double limit = stiffest * (1 + 1e-3);
  bool holds = true;
  for (int node = 0; node < nodeCount(); ++node)
    holds = holds && bound_[node] <= limit * mass_[node];
  for (int index = 0; index < std::ssize(joints_); ++index) {
    weighJoint(joints_[index], mass_, stiffest);
    holds = holds && joints_[index].eigenvalue <= limit;
    for (const int node : joints_[index].nodes) jointOfNode_[node] = index;
  }
  if (!holds)
    throw std::logic_error("the grid's matrices are not stable, which is a fault in farwave");
}

const Joint* Discretisation::jointOf(int node) const {
  if (joints_.empty() || conductance_[node] > 0) return nullptr;
  const auto found = jointOfNode_.find(node);
  return found == jointOfNode_.end() ? nullptr : &joints_[found->second];
}

NodeValues Discretisation::timesMass(const NodeValues& values, bool inverse) const {
  NodeValues result;
  for (const auto& [node, value] : values) {
    const Joint* joint = jointOf(node);
    if (joint == nullptr) {
      result.emplace_hint(result.end(), node, inverse ? value / mass_[node] : value * mass_[node]);
      continue;
    }
    const std::size_t count = joint->nodes.size();
    const std::size_t row = std::ranges::find(joint->nodes, node) - joint->nodes.begin();
    for (std::size_t i = 0; i < count; ++i)
      result[joint->nodes[i]] +=
          (inverse ? joint->inverseMass : joint->mass)[row * count + i] * value;
  }
  return result;
}

NodeValues Discretisation::laplacianOf(const NodeValues& values) const {
  NodeValues result;
  for (const auto& [node, value] : values) {
    const Row row = rowOf(node);
    double& own = result[node];
    own += row.grounding * value;
    for (const Term& link : row.links) {
      own += link.weight * value;
      result[link.id] -= link.weight * value;
    }
    for (auto [entry, end] = patchRowsOfNode_.equal_range(node); entry != end; ++entry) {
      const Patch& patch = patches_[entry->second.first];
      for (std::size_t column = 0; column < patch.ids.size(); ++column) {
        const double weight = patch.at(entry->second.second, column);
        if (weight != 0 && !isTerminal(patch.ids[column]))
          result[patch.ids[column]] += weight * value;
      }
    }
  }
  return accelerationOf(result);
}

}  // namespace farwave
