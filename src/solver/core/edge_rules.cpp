#include "solver/core/edge_rules.h"

#include <algorithm>
#include <deque>
#include <glm/geometric.hpp>

#include "math/arithmetic.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// These are shares of the value's peak. The shortest waves bend by less than the first in a cell.
constexpr double bendOfRoughEdge = 1;
constexpr double bendOfPart = 0.03;
constexpr double leastJump = 1e-4;

// Bisection then places two jumps on an edge to 10⁻⁵ of its length.
constexpr double shortestPart = 1e-5;
constexpr std::size_t mostParts = 48;

}  // namespace

EdgeRules::EdgeRules(const Formula& formula, std::span<const ValueProbe> probes,
                     std::function<Vec2(Vec2)> placeOf, double cell, std::vector<WallEdge> edges)
    : bounds_(formula), probes_(probes), placeOf_(std::move(placeOf)), cell_(cell) {
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  if (!edges.empty()) examine(edges);
}

std::span<const WallEdge> EdgeRules::partsOf(const WallEdge& edge) const {
  const auto found = parts_.find(edge);
  return found == parts_.end() ? std::span<const WallEdge>{} : found->second;
}

void EdgeRules::examine(std::span<const WallEdge> edges) {
  if (!isRough(edges, 1, bendOfRoughEdge)) return;
  if (edges.size() == 1) {
    parts_[edges.front()] = cut(edges.front());
    return;
  }
  examine(edges.first(edges.size() / 2));
  examine(edges.subspan(edges.size() / 2));
}

// The longest parts are halved first.
std::vector<WallEdge> EdgeRules::cut(const WallEdge& edge) {
  std::vector<WallEdge> parts;
  for (std::deque<WallEdge> open{edge}; !open.empty(); open.pop_front()) {
    const WallEdge part = open.front();
    if (parts.size() + open.size() < mostParts && part.length() > shortestPart &&
        isRough({&part, 1}, part.length(), bendOfPart)) {
      open.push_back({part.from, part.at(0.5)});
      open.push_back({part.at(0.5), part.to});
    } else {
      parts.push_back(part);
    }
  }
  return parts;
}

bool EdgeRules::isRough(std::span<const WallEdge> edges, double length, double bend) {
  Bounds box;
  for (const WallEdge& edge : edges) {
    box.include(placeOf_(edge.from));
    box.include(placeOf_(edge.to));
  }
  return std::ranges::any_of(probes_, [&](const ValueProbe& probe) {
    return std::ranges::any_of(std::array{0, 1}, [&](int axis) {
      if (box.min[axis] == box.max[axis]) return false;
      const Enclosure found =
          bounds_.over({box.min, probe.time}, {box.max, probe.time}, static_cast<Along>(axis));
      return found.jump > leastJump * probe.peak ||
             found.curvature * square(length * cell_) > bend * probe.peak;
    });
  });
}

}  // namespace farwave
