#include "solver/mesh/discretisation.h"

#include <algorithm>
#include <glm/common.hpp>

#include "solver/mesh/spin.h"
#include "solver/stopped.h"

namespace farwave {
namespace {

// The largest eigenvalue of a whole cell's stiffness. About an axis, two cells that share a row
// keep within it together.
constexpr double wholeCellBound = 4.0 / 3;

}  // namespace

struct Discretisation::Sums {
  std::vector<float> conductance;  // ∫σφ for each node
  NodeValues freeWall = {};        // ∮σφ over the walls that leave u free
  NodeValues borderDipole = {};
  std::vector<Coupling> couplings = {};
};

Discretisation::Discretisation(const Scene& scene, const GridFrame& frame, double stiffest,
                               const std::stop_token& stop)
    : frame_(frame),
      walls_(scene, frame, stop),
      mesh_(walls_, frame.side),
      materials_(scene.media, frame, mesh_, stop),
      mass_(nodeCount()),
      slowness_(nodeCount(), 1),
      bound_(nodeCount()),
      conductance_(nodeCount()) {
  adopt(patchesOf(
      mesh_, [&](ElementId element) { return materials_.conductanceOf(element); }, stop));
  throwIfStopped(stop);
  findRegularNodes();
  Sums sums{std::vector<float>(nodeCount())};
  assemble(sums);
  if (!materials_.empty()) {
    for (int node = 0; node < nodeCount(); ++node) {
      if (mass_[node] > 0) slowness_[node] = mass_[node] / sums.conductance[node];
    }
    sharpenMass();
  }
  stiffenFreeWalls(sums, stiffest);
  for (const auto& [node, amount] : sums.borderDipole) mass_[node] += amount;
  couple(sums.couplings);
  boundFrequencies(stiffest);
  rooms_ = Rooms(*this);
}

void Discretisation::adopt(std::vector<Patch> patches) {
  for (Patch& patch : patches) {
    lostDetail_ = lostDetail_ || !patch.converged;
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

// From this far a fit is right to a percent.
bool Discretisation::isBySharpPoint(Vec2 point) const {
  constexpr double reach = 2.2;
  const auto isNear = [&](Vec2 sharp) { return glm::distance(sharp, point) < reach; };
  bool found = false;
  CellBox{Cell(point) - 1, Cell(point) + 2}.forEach([&](Cell cell) {
    const Patch* patch = patchAt(cell);
    found = found || (patch != nullptr && std::ranges::any_of(patch->sharpPoints, isNear));
  });
  return found;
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
  std::vector<double> spins(frame_.side);
  for (int row = 0; row < frame_.side; ++row) spins[row] = spinOfRow(row).nodes;
  mesh_.cells().forEach([&](Cell cell) {
    const int first = mesh_.nodeAt(cell);
    const std::array nodes{first, first + 1, first + frame_.side, first + frame_.side + 1};
    const bool plain = std::ranges::all_of(nodes, [&](int node) { return conductance_[node] > 0; });
    if (!plain || patched[nodes[0]] || materials_.hasInterface(cell)) {
      return mesh_.forEachElementIn(cell, [&](ElementId id) { addElement(id, sums); });
    }
    const ElementWeights weights = materials_.weightsOfWholeCell(cell);
    for (int corner = 0; corner < 4; ++corner) {
      const double spin = spins[cell.y + corner / 2];
      mass_[nodes[corner]] += spin * weights.mass[corner];
      sums.conductance[nodes[corner]] += spin * weights.conductance[corner];
      bound_[nodes[corner]] += spin * wholeCellBound * conductance_[nodes[corner]];
    }
  });
  for (const auto& [node, place] : patchRowsOfNode_) {
    bound_[node] += patches_[place.first].bound[place.second];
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
  const ElementWeights weights = materials_.fill(id, element, patched);
  const double whole = id.piece == ElementId::whole ? materials_.uniformConductance(id.cell) : 0;
  for (int a = 0; a < 4; ++a) {
    const int node = element.nodes[a];
    if (node == noNode) continue;
    mass_[node] += std::max(weights.mass[a], 1e-15);
    sums.conductance[node] += std::max(weights.conductance[a], 1e-15);
    if (element.freeWall[a] > 0)
      sums.freeWall[node] += element.freeWall[a] * materials_.conductanceOf(id);
    if (element.borderDipole[a] != 0) {
      sums.borderDipole[node] += element.borderDipole[a] * glm::dot(weights.mass, Vec4(1)) /
                                 glm::dot(element.mass, Vec4(1));
    }
    const double gershgorin = glm::dot(glm::abs(element.stiffness[a]), Vec4(1));
    if (!patched)
      bound_[node] +=
          whole > 0 ? wholeCellBound * whole * spinOfRow(id.cell.y + a / 2).nodes : gershgorin;
    if (conductance_[node] > 0) continue;
    rowToFill(node);
    for (int b = 0; b < 4; ++b) {
      if (b == a || element.stiffness[a][b] == 0) continue;
      addLink(node, element.nodes[b], -element.stiffness[a][b]);
    }
  }
  addTies(element, patched, sums);
}

void Discretisation::addTies(Element& element, bool patched, Sums& sums) {
  for (const Tie& tie : element.ties) {
    rowToFill(tie.node).grounding += tie.weight;
    if (!patched) bound_[tie.node] += tie.weight;
    ties_.push_back(tie);
  }
  for (Coupling& coupling : element.couplings) {
    // (a − b)² ≤ 2a² + 2b²
    for (const Term& term : patched ? std::vector<Term>{} : coupling.across) {
      for (const int node : {coupling.node, term.id})
        bound_[node] += 2 * coupling.weight * term.weight;
    }
    sums.couplings.push_back(std::move(coupling));
  }
}

void Discretisation::addLink(int node, int other, double weight) {
  std::vector<Term>& links = rowToFill(node).links;
  auto link = std::ranges::find(links, other, &Term::id);
  if (link == links.end()) link = links.insert(link, {other, 0});
  link->weight += weight;
}

// Only now, since no mass may be smoothed across a border.
void Discretisation::couple(const std::vector<Coupling>& couplings) {
  double width = 0;
  double swept = 0;
  for (const Coupling& coupling : couplings) {
    coupling.forEachLink([&](int a, int b, double weight) {
      addLink(a, b, weight);
      addLink(b, a, weight);
    });
    width += coupling.width;
    swept += coupling.width * coupling.slack;
  }
  borderShift_ = width > 0 ? swept / width : 0;
}

Discretisation::RowSpin Discretisation::spinOfRow(int row) const {
  if (frame_.units.space == Space::Plane) return {};
  const double y = row - frame_.middle();
  return {spinOfNodes(std::abs(y)), spinOfLinks(std::abs(y - 0.5)), spinOfLinks(std::abs(y + 0.5))};
}

Discretisation::Row Discretisation::rowOf(int node) const {
  if (conductance_[node] == 0) {
    const auto found = rowIndex_.find(node);
    return found == rowIndex_.end() ? Row{node} : rows_[found->second];
  }
  Row row{node};
  row.links.reserve(8);
  const Cell place = mesh_.placeOf(node);
  const RowSpin spin = spinOfRow(place.y);
  CellBox{glm::max(place - 1, 0), glm::min(place + 2, frame_.side)}.forEach([&](Cell other) {
    if (other == place) return;
    const double weight = other.y == place.y ? spin.nodes - (spin.before + spin.after) / 6
                                             : (other.y < place.y ? spin.before : spin.after) *
                                                   (other.x == place.x ? 4 : 1) / 6;
    row.links.push_back({mesh_.nodeAt(other), conductance_[node] * weight});
  });
  return row;
}

// Lumping blurs the slowness by ∇²/12, and this undoes it. Across a great contrast it is limited,
// so that the faster side keeps most of its mass.
void Discretisation::sharpenMass() {
  constexpr double steepest = 3;
  const int side = frame_.side;
  const std::vector<float> blurred = slowness_;
  for (int node = side + 1; node < nodeCount(); ++node) {
    const bool even =
        conductance_[node] > 0 && node + side + 1 < nodeCount() &&
        std::ranges::all_of(std::array{1, side - 1, side, side + 1}, [&](int step) {
          return blurred[node - step] == blurred[node] && blurred[node + step] == blurred[node];
        });
    if (even || mass_[node] == 0) continue;
    double change = 0;
    for (const Term& link : rowOf(node).links) {
      const double limit = steepest * std::min(blurred[node], blurred[link.id]);
      change +=
          link.weight * std::clamp<double>(blurred[node] - blurred[link.id], -limit, limit) / 12;
    }
    const double factor = std::max(0.5, 1 + change / mass_[node]);
    mass_[node] *= factor;
    slowness_[node] *= std::min(factor, 2.0);
  }
}

// Where the fluid fills a fraction α of a cell, the node beyond the wall gives way, which lowers
// the energy by α(1 − α)²·(∂²u/∂n²)²/4. That is 1/48 on average, and would detune a room over many
// echoes. Spreading the wall's mass by one step of diffusion raises the energy by as much.
void Discretisation::stiffenFreeWalls(const Sums& sums, double stiffest) {
  NodeValues change;
  for (const auto& [node, length] : sums.freeWall) {
    const double mass = std::max<double>(mass_[node], bound_[node] / stiffest);
    const double density = std::min(length * slowness_[node] / mass, 4.0) * slowness_[node] / 96;
    for (const Term& link : rowOf(node).links) {
      change[node] -= link.weight * density;
      change[link.id] += link.weight * density;
    }
  }
  for (const auto& [node, amount] : change) mass_[node] += amount;
}

// A node that is tied to a wall hardly moves, so the mass that it gains is not owed to anyone.
void Discretisation::boundFrequencies(double stiffest) {
  const auto spare = [&](int node) { return mass_[node] - bound_[node] / stiffest; };
  std::vector<std::pair<Row, double>> debts;
  for (int node = 0; node < nodeCount(); ++node) {
    if (spare(node) >= 0) continue;
    if (Row row = rowOf(node); row.grounding == 0) debts.emplace_back(std::move(row), -spare(node));
    mass_[node] = bound_[node] / stiffest;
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
    for (const auto& [node, share] : asked)
      mass_[node] -= std::max(0.0, spare(node)) * std::min(share, 1.0);
  }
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
  for (auto& [node, value] : result) value /= mass_[node];
  return result;
}

}  // namespace farwave
