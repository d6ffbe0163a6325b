#include "solver/mesh/losses.h"

#include <algorithm>
#include <span>

#include "solver/mesh/discretisation.h"
#include "solver/mesh/element.h"

namespace farwave {

namespace {

std::span<const int> nodesMovingWith(const Discretisation& grid, const int& node) {
  const Joint* joint = grid.jointOf(node);
  return joint != nullptr ? std::span(joint->nodes) : std::span(&node, 1);
}

// The masses that lossy media give to the nodes, where the assembly puts them.
std::vector<LossShare> lossyMassesOf(const Discretisation& grid) {
  const Materials& materials = grid.materials();
  std::vector<LossShare> parts;
  const auto add = [&](int owner, const Materials::Material& material, double mass) {
    if (owner == noNode || material.loss <= 1e-12 || mass <= 0) return;
    for (const int node : nodesMovingWith(grid, owner))
      parts.push_back({node, materials.lossLawOf(material.medium), mass, mass * material.loss});
  };
  grid.mesh().forEachElementIn(grid.mesh().cells(), [&](ElementId id) {
    const std::vector<Materials::Layer> layers = materials.layersOf(id);
    if (std::ranges::none_of(layers, [](const auto& layer) { return layer.material.loss > 0; }))
      return;
    const auto inertiaOf = [](const Materials::Layer& layer) {
      return glm::max(layer.moments.lumped(), 1e-20) * layer.material.inertia();
    };
    Vec4 total(0);
    for (const Materials::Layer& layer : layers) total += inertiaOf(layer);
    const Element element = elementOf(grid.mesh(), id);
    const Vec4 scale = materials.weightsOf(id, element).mass / total;
    for (const Materials::Layer& layer : layers) {
      for (int corner = 0; corner < 4; ++corner)
        add(element.nodes[corner], layer.material, (scale * inertiaOf(layer))[corner]);
    }
    for (const auto& [node, share] : element.massAcross) {
      const Materials::Material material = materials.at(id, grid.mesh().placeOf(node) - id.cell);
      add(node, material, materials.conductanceOf(id) * share * material.squaredSlowness);
    }
  });
  return parts;
}

}  // namespace

// Mass is moved between neighbours after the assembly. The loss stays where it was, so that its sum
// is kept, and is stronger on a node that has less mass left than was lossy.
std::vector<LossShare> lossSharesOf(const Discretisation& grid) {
  if (!grid.materials().hasLoss()) return {};
  std::vector<LossShare> parts = lossyMassesOf(grid);
  const auto keyOf = [](const LossShare& part) { return std::pair(part.node, part.law); };
  std::ranges::stable_sort(parts, std::less(), keyOf);
  std::vector<LossShare> shares;
  std::vector<double> lossy(grid.nodeCount());
  for (const LossShare& part : parts) {
    if (shares.empty() || keyOf(shares.back()) != keyOf(part))
      shares.push_back({part.node, part.law});
    shares.back().share += part.share;
    shares.back().strength += part.strength;
    lossy[part.node] += part.share;
  }
  std::erase_if(shares, [&](const LossShare& own) { return grid.massOf(own.node) == 0; });
  for (LossShare& own : shares) {
    double mass = 0;
    for (const int node : nodesMovingWith(grid, own.node)) mass += grid.massOf(node);
    // Rounding must not tell the nodes of one medium apart.
    if (std::abs(lossy[own.node] / mass - 1) < 1e-6) mass = lossy[own.node];
    own.share /= std::max(mass, lossy[own.node]);
    own.strength /= own.share * mass;
  }
  return shares;
}

std::vector<std::pair<int, Relaxations::Terms>> relaxingNodesOf(const Discretisation& grid,
                                                                Relaxations& relaxations) {
  std::vector<std::pair<int, Relaxations::Terms>> nodes;
  for (const auto& [node, law, share, strength] : grid.losses()) {
    if (nodes.empty() || nodes.back().first != node) nodes.emplace_back(node, Relaxations::Terms{});
    const Relaxations::Terms terms = relaxations.termsFor(law, strength);
    for (std::size_t i = 0; i < terms.size(); ++i) nodes.back().second[i] += share * terms[i];
  }
  return nodes;
}

}  // namespace farwave
