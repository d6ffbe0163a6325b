#include "solver/mesh/losses.h"

#include <algorithm>
#include <span>

#include "solver/mesh/discretisation.h"

namespace farwave {

std::vector<LossShare> lossSharesOf(const Discretisation& grid) {
  const Materials& materials = grid.materials();
  if (!materials.hasLoss()) return {};
  std::vector<double> masses(grid.nodeCount());
  std::vector<LossShare> parts;
  const auto add = [&](int node, const Materials::Material& material, double mass) {
    masses[node] += mass;
    if (material.loss > 1e-12)
      parts.push_back({node, materials.lossLawOf(material.medium), mass, mass * material.loss});
  };
  grid.mesh().forEachElementIn(grid.mesh().cells(), [&](ElementId element) {
    const std::array<int, 4> nodes = grid.mesh().nodesOf(element);
    for (const auto& [material, moments] : materials.layersOf(element)) {
      const Vec4 shares = glm::max(moments.lumped(), 1e-20) * material.inertia();
      for (int corner = 0; corner < 4; ++corner) {
        if (nodes[corner] == noNode) continue;
        const Joint* joint = grid.jointOf(nodes[corner]);
        for (const int node :
             joint != nullptr ? std::span(joint->nodes) : std::span(&nodes[corner], 1))
          add(node, material, shares[corner]);
      }
    }
  });
  const auto keyOf = [](const LossShare& part) { return std::pair(part.node, part.law); };
  std::ranges::stable_sort(parts, std::less(), keyOf);
  std::vector<LossShare> shares;
  for (const LossShare& part : parts) {
    if (shares.empty() || keyOf(shares.back()) != keyOf(part))
      shares.push_back({part.node, part.law});
    shares.back().share += part.share;
    shares.back().strength += part.strength;
  }
  for (LossShare& own : shares) {
    own.strength /= own.share;
    own.share /= masses[own.node];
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
