#include "scene/polygon_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <glm/geometric.hpp>
#include <set>
#include <vector>

#include "scene/geometry.h"

namespace farwave {
namespace {

using Fault = std::optional<std::string>;

bool precedes(Vec2 a, Vec2 b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

int side(Vec2 a, Vec2 b, Vec2 c) {
  const double area = turn(a, b, c);
  return static_cast<int>(area > 0) - static_cast<int>(area < 0);
}

// All its vertices lie on one line, to within the rounding of their coordinates.
bool isFlat(const Path& ring) {
  constexpr double roundoff = 8 * std::numeric_limits<double>::epsilon();
  const auto [first, last] = std::minmax_element(ring.begin(), ring.end(), precedes);
  const Vec2 a = *first;
  const Vec2 b = *last;
  const double tolerance = roundoff * glm::distance(a, b) * (glm::length(a) + glm::length(b));
  return std::all_of(ring.begin(), ring.end(),
                     [&](Vec2 point) { return std::abs(turn(a, b, point)) <= tolerance; });
}

// Shamos and Hoey's sweep: the first two edges to meet are neighbours on the sweep line just
// before they do. The edge below a ring's first vertex also tells whether the ring is in the solid.
class Sweep {
 public:
  // The first ring is the outline.
  void addRing(const Path& ring) {
    const std::size_t first = edges_.size();
    const bool isHole = rings_ > 0;
    const bool solidOnLeft = (signedArea(ring) > 0) != isHole;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const std::size_t next = (i + 1) % ring.size();
      const bool forward = precedes(ring[i], ring[next]);
      edges_.push_back({ring[forward ? i : next], ring[forward ? next : i], first + next, rings_,
                        forward == solidOnLeft});
    }
    ++rings_;
  }

  Fault run() {
    Line line(Below{&edges_});
    std::vector<Line::iterator> places(edges_.size());
    std::vector<bool> ringSeen(rings_);
    Fault strayHole;
    for (const Stop& stop : stops()) {
      const Edge& edge = edges_[stop.edge];
      Fault fault;
      if (stop.leaves) {
        const auto above = line.erase(places[stop.edge]);
        fault = meetingBelow(line, above);
      } else {
        const auto place = places[stop.edge] = line.insert(stop.edge);
        fault = meetingBelow(line, place);
        if (!fault) fault = meetingBelow(line, std::next(place));
        const bool inSolid = place != line.begin() && edges_[*std::prev(place)].solidAbove;
        if (edge.ring > 0 && !ringSeen[edge.ring] && !inSolid && !strayHole) {
          strayHole = fmt::format("holes[{}] lies outside the solid part", edge.ring - 1);
        }
        ringSeen[edge.ring] = true;
      }
      if (fault) return fault;
    }
    return strayHole;
  }

 private:
  struct Edge {
    Vec2 left;
    Vec2 right;
    std::size_t next;  // in its ring
    std::size_t ring;
    bool solidAbove;
  };

  struct Stop {
    Vec2 point;
    std::uint32_t edge;
    bool leaves;
  };

  // The order of two edges where the later one starts.
  struct Below {
    const std::vector<Edge>* edges;

    bool operator()(std::size_t first, std::size_t second) const {
      const Edge& a = (*edges)[first];
      const Edge& b = (*edges)[second];
      return precedes(b.left, a.left) ? sideOf(b, a) < 0 : sideOf(a, b) > 0;
    }

    static int sideOf(const Edge& earlier, const Edge& later) {
      const int start = side(earlier.left, earlier.right, later.left);
      return start != 0 ? start : side(earlier.left, earlier.right, later.right);
    }
  };

  using Line = std::multiset<std::size_t, Below>;

  // At one point edges enter before others leave, so that those which only touch there are seen.
  [[nodiscard]] std::vector<Stop> stops() const {
    std::vector<Stop> all;
    all.reserve(2 * edges_.size());
    for (std::uint32_t i = 0; i < edges_.size(); ++i) {
      all.push_back({edges_[i].left, i, false});
      all.push_back({edges_[i].right, i, true});
    }
    std::sort(all.begin(), all.end(), [](const Stop& a, const Stop& b) {
      return a.point == b.point ? !a.leaves && b.leaves : precedes(a.point, b.point);
    });
    return all;
  }

  [[nodiscard]] Fault meetingBelow(const Line& line, Line::const_iterator place) const {
    if (place == line.begin() || place == line.end()) return std::nullopt;
    const std::optional<Vec2> point = meeting(*std::prev(place), *place);
    if (!point) return std::nullopt;
    return fmt::format("the polygon crosses or touches itself at ({:g}, {:g})", point->x, point->y);
  }

  [[nodiscard]] std::optional<Vec2> meeting(std::size_t first, std::size_t second) const {
    const Edge& a = edges_[first];
    const Edge& b = edges_[second];
    const int bStart = side(a.left, a.right, b.left);
    const int bEnd = side(a.left, a.right, b.right);
    const bool consecutive = a.next == second || b.next == first;
    if (bStart == 0 && bEnd == 0) {
      // On one line, and both at the sweep: they overlap, unless one carries on from the other.
      if (consecutive && (a.right == b.left || b.right == a.left)) return std::nullopt;
      return precedes(a.left, b.left) ? b.left : a.left;
    }
    if (consecutive || bStart == bEnd ||
        side(b.left, b.right, a.left) == side(b.left, b.right, a.right)) {
      return std::nullopt;
    }
    const double start = turn(a.left, a.right, b.left);
    return b.left + (b.right - b.left) * (start / (start - turn(a.left, a.right, b.right)));
  }

  std::vector<Edge> edges_;
  std::size_t rings_ = 0;
};

}  // namespace

Fault findPolygonFault(const Polygon& polygon) {
  Sweep sweep;
  for (std::size_t i = 0; i <= polygon.holes.size(); ++i) {
    const Path ring = withoutRepeats(i == 0 ? polygon.points : polygon.holes[i - 1]);
    if (ring.size() < 3 || isFlat(ring)) {
      return fmt::format("{} has no area; it needs three vertices that are not on one line",
                         i == 0 ? "the polygon" : fmt::format("holes[{}]", i - 1));
    }
    sweep.addRing(ring);
  }
  return sweep.run();
}

}  // namespace farwave
