#include "solver/mesh/zones.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <limits>
#include <utility>

#include "math/disjoint_sets.h"
#include "solver/mesh/box_index.h"
#include "solver/mesh/solids.h"

namespace farwave {
namespace {

// Several times the rounding of a clipped outline, and far less than a sheet is thick.
constexpr double weldDistance = sealWidth / 8;
constexpr int solidZone = std::numeric_limits<int>::max();

std::vector<Bounds> boxesOf(std::span<const Outline> outlines) {
  std::vector<Bounds> boxes(outlines.size());
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    for (const Path& ring : outlines[i]) {
      for (const Vec2& point : ring) boxes[i].include(point);
    }
  }
  return boxes;
}

// The vertices of all outlines, with those that nearly coincide made one.
class WeldedVertices {
 public:
  explicit WeldedVertices(Path points)
      : points_(std::move(points)), index_(boxesAround(points_)), sets_(points_.size()) {
    for (int i = 0; i < std::ssize(points_); ++i) {
      for (const int j : index_.meeting({points_[i], points_[i]})) sets_.join(i, j);
    }
  }

  [[nodiscard]] Vec2 at(int vertex) const { return points_[vertex]; }

  // The vertices that an edge passes, in order and with both of its ends.
  std::vector<int> along(int first, int last) {
    first = sets_.find(first);
    last = sets_.find(last);
    if (first == last) return {};
    const Vec2 from = at(first);
    const Vec2 edge = at(last) - from;
    Bounds box;
    box.include(from);
    box.include(from + edge);
    std::vector<std::pair<double, int>> passed{{0, first}, {1, last}};
    for (const int vertex : index_.meeting(box)) {
      const double fraction = glm::dot(at(vertex) - from, edge) / glm::dot(edge, edge);
      if (sets_.find(vertex) == vertex && vertex != first && vertex != last && fraction > 0 &&
          fraction < 1 && glm::distance(from + fraction * edge, at(vertex)) < weldDistance)
        passed.emplace_back(fraction, vertex);
    }
    std::ranges::sort(passed);
    std::vector<int> vertices;
    vertices.reserve(passed.size());
    for (const auto& [fraction, vertex] : passed) vertices.push_back(vertex);
    return vertices;
  }

 private:
  static std::vector<Bounds> boxesAround(const Path& points) {
    std::vector<Bounds> boxes(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) boxes[i].include(points[i], weldDistance);
    return boxes;
  }

  Path points_;
  BoxIndex index_;
  DisjointSets sets_;
};

// What lies beside the line between two vertices.
struct SharedEdge {
  // For each zone, how often its outline runs from the lower vertex to the higher, less how often
  // it runs back. Zone 0 has what the others leave, so the sum is zero.
  std::map<int, int> windings;
  int condition = ZoneEdge::none;
};

using SharedEdges = std::map<std::pair<int, int>, SharedEdge>;

struct Arc {
  int to;
  ZoneEdge edge;
};

// The arcs of one zone, by the vertex that they leave.
using Arcs = std::multimap<int, Arc>;

std::map<int, Arcs> arcsOfZones(const SharedEdges& edges, const WeldedVertices& vertices) {
  std::map<int, Arcs> arcs;
  int border = 0;
  for (const auto& [ends, shared] : edges) {
    std::vector<int> left;
    std::vector<int> right;
    for (const auto& [zone, winding] : shared.windings) {
      std::vector<int>& side = winding > 0 ? left : right;
      side.insert(side.end(), std::abs(winding), zone);
    }
    const auto add = [&, condition = shared.condition](int zone, int beyond, int from, int to) {
      if (zone == solidZone) return;
      const Vec2 start = vertices.at(from);
      arcs[zone].emplace(
          from, Arc{to, beyond == solidZone ? ZoneEdge{start, condition}
                                            : ZoneEdge{start, ZoneEdge::none, beyond, border}});
    };
    for (std::size_t i = 0; i < left.size(); ++i, ++border) {
      add(left[i], right[i], ends.first, ends.second);
      add(right[i], left[i], ends.second, ends.first);
    }
  }
  return arcs;
}

// Where a zone touches itself at a vertex, the sharpest turn to the left keeps its parts apart.
ZoneRing takeRing(int zone, Arcs& arcs, const WeldedVertices& vertices) {
  ZoneRing ring{zone};
  const int start = arcs.begin()->first;
  for (auto next = arcs.begin();;) {
    const Arc arc = arcs.extract(next).mapped();
    ring.edges.push_back(arc.edge);
    if (arc.to == start) return ring;
    const Vec2 at = vertices.at(arc.to);
    const auto turnOnto = [&](const Arcs::value_type& other) {
      const Vec2 to = vertices.at(other.second.to);
      return std::atan2(turn(arc.edge.from, at, to), glm::dot(at - arc.edge.from, to - at));
    };
    const auto [first, last] = arcs.equal_range(arc.to);
    next = std::ranges::max_element(first, last, {}, turnOnto);
  }
}

}  // namespace

std::vector<Outline> visibleMedia(const std::vector<Medium>& media, const Units& units,
                                  const Outline& solids, double cell, const std::stop_token& stop) {
  std::vector<Shape> shapes;
  std::vector<Outline> layers;
  for (const Medium& medium : media) {
    shapes.push_back(shapeInSceneUnits(medium.shape, units));
    layers.push_back(outlineOf(shapes.back(), chordTolerance * cell));
  }
  // A ring around a hole cancels the one around its solid, so they must stay together.
  if (!solids.empty()) std::ranges::move(partsOf(solids), std::back_inserter(layers));
  std::vector<Bounds> boxes = boxesOf(layers);
  for (Bounds& box : boxes) box = {box.min - cell / 16, box.max + cell / 16};
  const BoxIndex index(boxes);
  // Chords must neither part curves that touch nor close a thin shell between them. Where no
  // border is cut they cost little, and their facets could outweigh a faint echo.
  for (std::size_t i = 0; i < media.size(); ++i) {
    if (index.meeting(boxes[i]).size() > 1 || zoneOfDensity(media[i].density) == 0)
      layers[i] = outlineOf(shapes[i], std::max(sealWidth, chordTolerance * cell / 32));
  }
  std::vector<Outline> visible(media.size());
  for (std::size_t i = 0; i < media.size() && !stop.stop_requested(); ++i) {
    Outline above;
    for (const std::size_t j : index.meeting(boxes[i])) {
      if (j > i) above.insert(above.end(), layers[j].begin(), layers[j].end());
    }
    visible[i] = difference(layers[i], above);
  }
  return visible;
}

std::vector<ZoneRing> subdivide(std::span<const ZoneRing> walls,
                                const std::map<int, Outline>& zones) {
  Path points;
  for (const ZoneRing& ring : walls) {
    for (const ZoneEdge& edge : ring.edges) points.push_back(edge.from);
  }
  for (const auto& [zone, outline] : zones) {
    for (const Path& ring : outline) points.insert(points.end(), ring.begin(), ring.end());
  }
  WeldedVertices vertices(std::move(points));

  SharedEdges edges;
  const auto add = [&](int from, int to, int zone, int condition) {
    const std::vector<int> passed = vertices.along(from, to);
    for (std::size_t i = 1; i < passed.size(); ++i) {
      SharedEdge& shared = edges[std::minmax(passed[i - 1], passed[i])];
      const int winding = passed[i - 1] < passed[i] ? 1 : -1;
      shared.windings[zone] += winding;
      shared.windings[0] -= winding;
      shared.condition = std::max(shared.condition, condition);
    }
  };
  int first = 0;
  for (const ZoneRing& ring : walls) {
    const int count = static_cast<int>(ring.edges.size());
    for (int i = 0; i < count; ++i)
      add(first + (i + 1) % count, first + i, solidZone, ring.edges[i].condition);
    first += count;
  }
  for (const auto& [zone, outline] : zones) {
    for (const Path& ring : outline) {
      const int count = static_cast<int>(ring.size());
      for (int i = 0; i < count; ++i) add(first + i, first + (i + 1) % count, zone, ZoneEdge::none);
      first += count;
    }
  }

  std::vector<ZoneRing> rings;
  for (auto& [zone, arcs] : arcsOfZones(edges, vertices)) {
    while (!arcs.empty()) rings.push_back(takeRing(zone, arcs, vertices));
  }
  return rings;
}

}  // namespace farwave
