#include "solver/boundary/terrain.h"

#include <numbers>

#include "solver/boundary/profile.h"
#include "solver/grid/parallel.h"

namespace farwave {
namespace {

constexpr double latticeSpacing = 0.6;  // in finest cells
constexpr double visibleCells = 6;      // beyond this, a profile is at its limit

// In units of the lattice's spacing.
struct Edge {
  Vec2 from;
  Vec2 to;
  float owner = 0;
};

// Long edges are cut up, so that each one's box holds little that is out of its reach.
void appendEdges(const Outline& outline, double spacing, double reach, float owner,
                 std::vector<Edge>& edges) {
  for (const Path& ring : outline) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 from = ring[i] / spacing;
      const Vec2 to = ring[(i + 1) % ring.size()] / spacing;
      const int pieces = ceilToInt(glm::distance(from, to) / (2 * reach));
      for (int piece = 1; piece <= pieces; ++piece) {
        const auto point = [&](int n) {
          return n == pieces ? to : from + (to - from) * (1.0 * n / pieces);
        };
        edges.push_back({point(piece - 1), point(piece), owner});
      }
    }
  }
}

// Calls visit(row, x, squared distance) for the lattice points within reach of the edge.
template <class Visit>
void forPointsNear(const Edge& edge, double reach, int half, Rows rows, Visit visit) {
  const Vec2 low = glm::min(edge.from, edge.to) - reach;
  const Vec2 high = glm::max(edge.from, edge.to) + reach;
  rows = rows.within({ceilToInt(low.y), floorToInt(high.y) + 1});
  const int first = std::max(-half, ceilToInt(low.x));
  const int count = std::min(half, floorToInt(high.x)) + 1 - first;
  const glm::vec2 along = edge.to - edge.from;
  const glm::vec2 inverse = along / std::max(glm::dot(along, along), 1e-20F);
  const auto offsetX = static_cast<float>(first - edge.from.x);
  for (int row = rows.begin; row < rows.end; ++row) {
    const auto dy = static_cast<float>(row - edge.from.y);
    for (int i = 0; i < count; ++i) {
      const float dx = offsetX + static_cast<float>(i);
      const float projection = dx * inverse.x + dy * inverse.y;
      // A clamp to [0, 1] with no branch, so that the loop is vectorised.
      const float t = (std::abs(projection) - std::abs(projection - 1) + 1) / 2;
      const float missX = dx - t * along.x;
      const float missY = dy - t * along.y;
      visit(row, first + i, missX * missX + missY * missY);
    }
  }
}

void negateInside(const std::vector<Edge>& edges, Rows rows, Plane& plane) {
  std::vector<std::vector<double>> crossings(rows.end - rows.begin);
  for (const Edge& edge : edges) {
    const Rows crossed = rows.within(
        {ceilToInt(std::min(edge.from.y, edge.to.y)), ceilToInt(std::max(edge.from.y, edge.to.y))});
    for (int row = crossed.begin; row < crossed.end; ++row) {
      const double t = (row - edge.from.y) / (edge.to.y - edge.from.y);
      crossings[row - rows.begin].push_back(std::lerp(edge.from.x, edge.to.x, t));
    }
  }
  for (int row = rows.begin; row < rows.end; ++row) {
    std::vector<double>& xs = crossings[row - rows.begin];
    std::ranges::sort(xs);
    for (std::size_t i = 0; i + 1 < xs.size(); i += 2) {
      for (int x = ceilToInt(xs[i]); x < xs[i + 1]; ++x) plane[row][x] = -plane[row][x];
    }
  }
}

int halfOfLattice(double spacing, double cap) { return ceilToInt((1 + cap) / spacing) + 3; }

Lattice signedDistances(const Outline& outline, double seal, double spacing, double cap) {
  if (outline.empty()) return {};
  const double reach = cap / spacing;
  std::vector<Edge> edges;
  appendEdges(outline, spacing, reach, 0, edges);
  Lattice lattice{Plane(halfOfLattice(spacing, cap)), spacing};
  Plane& plane = lattice.values;
  const int half = plane.half();
  plane.fill(static_cast<float>(reach * reach));
  parallelRows(Rows::around(half), [&](Rows rows) {
    float* origin = plane[0];
    const std::ptrdiff_t stride = plane.stride();
    for (const Edge& edge : edges) {
      forPointsNear(edge, reach, half, rows, [=](int row, int x, float squared) {
        origin[row * stride + x] = std::min(origin[row * stride + x], squared);
      });
    }
    for (int row = rows.begin; row < rows.end; ++row) {
      for (int x = -half; x <= half; ++x) plane[row][x] = std::sqrt(plane[row][x]);
    }
    negateInside(edges, rows, plane);
    for (int row = rows.begin; row < rows.end; ++row) {
      for (int x = -half; x <= half; ++x) {
        plane[row][x] = plane[row][x] * static_cast<float>(spacing) + static_cast<float>(seal);
      }
    }
  });
  return lattice;
}

// A rounded profile acts as if a corner stood a little off its place, which would be the largest
// error of a polygon. A bump (tip + flank·z)·e^(−z) on the distance, with z = r²/2w², moves it
// back. The sizes are in cells, for a right angle, and were fitted to boundary-element solutions.
struct Bump {
  double tip = 0;
  double flank = 0;
};

struct CornerBumps {
  Bump convex;
  Bump concave;
};

constexpr CornerBumps softCorners{{-0.015, -0.07}, {0.03, 0}};
constexpr CornerBumps hardCorners{{-0.37, 0.3}, {-0.1, 0}};

void mendCorners(const Outline& outline, const CornerBumps& bumps, double cell, Lattice& lattice) {
  const double width = 0.9 * cell / lattice.spacing;
  const int half = lattice.values.half();
  for (const Path& ring : outline) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 in = ring[i] - ring[(i + ring.size() - 1) % ring.size()];
      const Vec2 out = ring[(i + 1) % ring.size()] - ring[i];
      const double turn = std::atan2(in.x * out.y - in.y * out.x, glm::dot(in, out));
      // A corner between short edges is not seen as one, and the fit says little of sharp ones.
      const double seen = std::min(1.0, std::min(glm::length(in), glm::length(out)) / (2 * cell));
      const double size = seen * std::min(1.5, square(turn / (std::numbers::pi / 2)));
      constexpr double leastSize = 0.02;
      if (size < leastSize) continue;
      const Bump bump = turn > 0 ? bumps.convex : bumps.concave;
      const Vec2 vertex = ring[i] / lattice.spacing;
      forPointsNear({vertex, vertex}, 4 * width, half, Rows::around(half),
                    [&](int row, int x, float squared) {
                      const double z = squared / (2 * width * width);
                      lattice.values[row][x] += static_cast<float>(
                          size * cell * (bump.tip + bump.flank * z) * std::exp(-z));
                    });
    }
  }
}

Lattice nearestOwners(const Solids& solids, double spacing, double cap) {
  const double reach = cap / spacing;
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < solids.obstacles.size(); ++i) {
    if (usesSoftProfile(solids.obstacles[i])) continue;
    appendEdges(solids.outlines[i], spacing, reach, static_cast<float>(i), edges);
  }
  Lattice owners{Plane(halfOfLattice(spacing, cap)), spacing};
  owners.values.fill(edges.front().owner);
  Plane least(owners.values.half());
  least.fill(static_cast<float>(reach * reach));
  parallelRows(Rows::around(least.half()), [&](Rows rows) {
    for (const Edge& edge : edges) {
      forPointsNear(edge, reach, least.half(), rows, [&](int row, int x, float squared) {
        if (squared >= least[row][x]) return;
        least[row][x] = squared;
        owners.values[row][x] = edge.owner;
      });
    }
  });
  return owners;
}

bool behaveAlike(const Obstacle& a, const Obstacle& b) {
  return a.boundary == b.boundary && a.value == b.value &&
         (a.boundary != Boundary::Impedance || a.impedance == b.impedance);
}

}  // namespace

Terrain::Terrain(const Solids& solids, double finest)
    : finestCell(finest), cap(visibleCells * cellRange * finest) {
  const double spacing = latticeSpacing * finestCell;
  soft = signedDistances(solids.soft, solids.seal, spacing, cap);
  hard = signedDistances(solids.hard, solids.seal, spacing, cap);
  const double typicalCell = 1.35 * finestCell;
  mendCorners(solids.soft, softCorners, typicalCell, soft);
  mendCorners(solids.hard, hardCorners, typicalCell, hard);
  if (hard.empty()) return;

  const auto first = std::ranges::find_if_not(solids.obstacles, usesSoftProfile);
  soleOwner_ = static_cast<int>(first - solids.obstacles.begin());
  const bool alike = std::ranges::all_of(solids.obstacles, [&](const Obstacle& other) {
    return usesSoftProfile(other) || behaveAlike(other, *first);
  });
  if (!alike) owners_ = nearestOwners(solids, spacing, cap);
}

double Terrain::distanceAt(Vec2 position) const {
  return std::min(soft.empty() ? cap : soft.at(position), hard.empty() ? cap : hard.at(position));
}

Vec2 Terrain::hardNormalAt(Vec2 position) const {
  const auto rise = [&](Vec2 step) { return hard.at(position + step) - hard.at(position - step); };
  const Vec2 gradient{rise({hard.spacing, 0}), rise({0, hard.spacing})};
  const double length = glm::length(gradient);
  return length > 0 ? gradient / length : Vec2{1, 0};
}

double Terrain::hardShareAt(Vec2 position) const {
  const double step = 2 * hard.spacing;
  const auto pair = [&](Vec2 offset) {
    return hard.at(position + offset) + hard.at(position - offset);
  };
  const double distance = hard.at(position);
  const double curvature = (pair({step, 0}) + pair({0, step}) - 4 * distance) / (step * step);
  // The ridges of a distance are not curves of the boundary.
  return std::clamp(1 - distance * curvature, 0.3, 1.3);
}

int Terrain::hardOwnerAt(Vec2 position) const {
  return owners_.empty() ? soleOwner_ : static_cast<int>(owners_.nearest(position));
}

}  // namespace farwave
