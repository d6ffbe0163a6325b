#include "solver/mesh/solids.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <map>

#include "math/disjoint_sets.h"
#include "solver/mesh/box_index.h"

namespace farwave {
namespace {

Bounds padded(Bounds box, double margin) { return {box.min - margin, box.max + margin}; }

Bounds boxAround(Vec2 from, Vec2 to) {
  Bounds box;
  box.include(from, sealWidth);
  box.include(to, sealWidth);
  return box;
}

// Groups of obstacles that may touch. Joining each group alone keeps the clipping short.
std::map<int, std::vector<int>> clustersOf(std::span<const Shape> shapes, double margin) {
  std::vector<Bounds> boxes;
  for (const Shape& shape : shapes) boxes.push_back(padded(bounds(shape), margin));
  const BoxIndex index(boxes);
  DisjointSets sets(shapes.size());
  for (int i = 0; i < std::ssize(shapes); ++i) {
    const auto* circle = std::get_if<Circle>(&shapes[i]);
    for (const int j : index.meeting(boxes[i])) {
      const auto* other = std::get_if<Circle>(&shapes[j]);
      const bool apart =
          circle != nullptr && other != nullptr &&
          glm::distance(circle->center, other->center) > circle->radius + other->radius + margin;
      if (!apart) sets.join(i, j);
    }
  }
  std::map<int, std::vector<int>> clusters;
  for (int i = 0; i < std::ssize(shapes); ++i) clusters[sets.find(i)].push_back(i);
  return clusters;
}

// Finds the obstacles that an edge of the union came from.
class Owners {
 public:
  explicit Owners(const std::map<int, Outline>& outlines) : index_(collect(outlines)) {}

  // Appends the edge, in as many parts as it has owners.
  void append(Vec2 from, Vec2 to, SolidRing& ring) const {
    const std::vector<Claim> claims = claimsOn(from, to);
    const double slack = sealWidth / glm::distance(from, to);
    std::vector<double> breaks{0, 1};
    for (const Claim& claim : claims) breaks.insert(breaks.end(), {claim.begin, claim.end});
    std::ranges::sort(breaks);
    int last = -1;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const double middle = (breaks[i - 1] + breaks[i]) / 2;
      int owner = last;
      for (const Claim& claim : claims) {
        if (claim.begin <= middle && middle <= claim.end) owner = claim.owner;
      }
      if (owner == last || (breaks[i] - breaks[i - 1] < slack && slack < 0.25)) continue;
      ring.points.push_back(last < 0 ? from : from + (to - from) * breaks[i - 1]);
      ring.owners.push_back(last = owner);
    }
    if (last >= 0) return;
    ring.points.push_back(from);
    ring.owners.push_back(ring.owners.empty() ? edges_.front().owner : ring.owners.back());
  }

 private:
  struct Edge {
    Vec2 from;
    Vec2 to;
    int owner;
  };
  struct Claim {
    double begin;
    double end;
    int owner;
  };

  std::vector<Bounds> collect(const std::map<int, Outline>& outlines) {
    std::vector<Bounds> boxes;
    for (const auto& [owner, outline] : outlines) {
      for (const Path& ring : outline) {
        for (std::size_t i = 0, last = ring.size() - 1; i < ring.size(); last = i++) {
          edges_.push_back({ring[last], ring[i], owner});
          boxes.push_back(boxAround(ring[last], ring[i]));
        }
      }
    }
    return boxes;
  }

  // The fractions of the edge along which an obstacle's own edge runs, the latest obstacle last.
  [[nodiscard]] std::vector<Claim> claimsOn(Vec2 from, Vec2 to) const {
    const Vec2 along = to - from;
    const auto fraction = [&](Vec2 point) {
      return std::clamp(glm::dot(point - from, along) / glm::dot(along, along), 0.0, 1.0);
    };
    std::vector<Claim> claims;
    for (const int i : index_.meeting(boxAround(from, to))) {
      const Edge& edge = edges_[i];
      const Claim claim{fraction(edge.from), fraction(edge.to), edge.owner};
      const auto liesOnEdge = [&](double at) {
        return distanceToSegment(from + along * at, edge.from, edge.to) < sealWidth / 4;
      };
      if (claim.begin < claim.end && liesOnEdge(claim.begin) && liesOnEdge(claim.end)) {
        claims.push_back(claim);
      }
    }
    return claims;
  }

  std::vector<Edge> edges_;
  BoxIndex index_;
};

void appendUnion(const std::map<int, Outline>& outlines, bool oneKind,
                 std::vector<SolidRing>& rings) {
  Outline all;
  for (const auto& [owner, outline] : outlines)
    all.insert(all.end(), outline.begin(), outline.end());
  if (outlines.size() > 1) all = difference(all, {});
  if (oneKind) {
    for (Path& path : all) {
      std::vector<int> owners(path.size(), outlines.begin()->first);
      rings.push_back({std::move(path), std::move(owners)});
    }
    return;
  }
  const Owners owners(outlines);
  for (const Path& path : all) {
    SolidRing& ring = rings.emplace_back();
    for (std::size_t i = 0; i < path.size(); ++i) {
      owners.append(path[i], path[(i + 1) % path.size()], ring);
    }
  }
}

}  // namespace

Outline sealedOutline(Shape shape, double tolerance) {
  if (auto* wall = std::get_if<Wall>(&shape)) {
    wall->thickness += 2 * sealWidth;
    return outlineOf(shape, tolerance);
  }
  if (auto* circle = std::get_if<Circle>(&shape)) {
    circle->radius += sealWidth;
    return outlineOf(shape, tolerance);
  }
  return grown(outlineOf(shape, tolerance), sealWidth);
}

std::vector<SolidRing> unionOfObstacles(std::span<const Shape> shapes, std::span<const int> kinds,
                                        double tolerance, const std::stop_token& stop) {
  std::vector<SolidRing> rings;
  for (const auto& [root, members] : clustersOf(shapes, 4 * tolerance + 4 * sealWidth)) {
    std::map<int, Outline> outlines;
    bool oneKind = true;
    for (const int member : members) {
      if (stop.stop_requested()) return {};
      // Curves that touch must not be parted by their chords.
      const bool alone = members.size() == 1 && std::holds_alternative<Circle>(shapes[member]);
      outlines[member] = sealedOutline(shapes[member], alone ? tolerance : sealWidth / 2);
      oneKind = oneKind && kinds[member] == kinds[members.front()];
    }
    appendUnion(outlines, oneKind, rings);
  }
  std::erase_if(rings, [](const SolidRing& ring) { return ring.points.size() < 3; });
  return rings;
}

}  // namespace farwave
