#include "scene/sectors.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>

namespace farwave {
namespace {

using std::numbers::pi;

// In radians, and of the scene's size. It forgives the rounding of typed and turned points.
constexpr double coincidence = 1e-6;

struct OwnedEdge : InfiniteEdge {
  std::size_t obstacle = 0;

  [[nodiscard]] double angle() const { return std::atan2(along.y, along.x); }
  [[nodiscard]] double offsetOf(Vec2 point) const { return glm::dot(point - from, leftOf(along)); }
  [[nodiscard]] bool isParallelTo(const OwnedEdge& other) const {
    return std::abs(glm::dot(along, leftOf(other.along))) < coincidence;
  }
};

std::vector<OwnedEdge> edgesOf(const Scene& scene) {
  std::vector<OwnedEdge> edges;
  for (std::size_t i = 0; i < scene.obstacles.size(); ++i) {
    for (const InfiniteEdge& edge : infiniteEdgesOf(scene.obstacles[i].shape))
      edges.push_back({edge, i});
  }
  return edges;
}

// The first that crosses the line of the first of all.
const OwnedEdge* crossingEdge(const std::vector<OwnedEdge>& edges) {
  const auto found = std::ranges::find_if(
      edges, [&](const OwnedEdge& edge) { return !edge.isParallelTo(edges.front()); });
  return found == edges.end() ? nullptr : &*found;
}

Hub hubOf(const std::vector<OwnedEdge>& edges) {
  const OwnedEdge& first = edges.front();
  const OwnedEdge* second = crossingEdge(edges);
  if (second == nullptr) return {first.from, first.along};
  const double rate = glm::dot(first.along, leftOf(second->along));
  return {first.from - first.along * (second->offsetOf(first.from) / rate)};
}

// One for each direction, in order: the latest obstacle's.
std::vector<OwnedEdge> visibleEdges(const std::vector<OwnedEdge>& edges) {
  std::vector<OwnedEdge> visible;
  for (const OwnedEdge& edge : edges) {
    std::erase_if(visible, [&](const OwnedEdge& earlier) {
      return glm::distance(earlier.along, edge.along) < coincidence;
    });
    visible.push_back(edge);
  }
  std::ranges::sort(visible, {}, &OwnedEdge::angle);
  return visible;
}

bool isSolidTowards(const Scene& scene, Vec2 direction) {
  return std::ranges::any_of(scene.obstacles, [&](const Obstacle& obstacle) {
    const auto* solid = std::get_if<HalfPlane>(&obstacle.shape);
    return solid != nullptr && glm::dot(direction, unitVector(solid->direction)) < 0;
  });
}

ItemRef itemOf(std::size_t obstacle) { return {ItemRef::List::Obstacles, obstacle}; }

std::optional<EdgeConflict> findStrayEdge(const Scene& scene, const std::vector<OwnedEdge>& edges) {
  const Hub hub = hubOf(edges);
  Bounds box = bounds(scene);
  box.include(hub.point);
  const double slack = coincidence * glm::length(box.size());
  for (const OwnedEdge& edge : edges) {
    if (scene.space == Space::Axisymmetric && std::abs(edge.along.x) > coincidence)
      return {{edge.obstacle, {Code::EdgeOffSquare}}};
    if (std::abs(edge.offsetOf(hub.point)) <= slack) continue;
    const auto parallel = std::ranges::find_if(
        edges, [&](const OwnedEdge& other) { return other.isParallelTo(edge); });
    if (&*parallel != &edge)
      return {{edge.obstacle, {Code::EdgesParallel, {itemOf(parallel->obstacle)}}}};
    return {{edge.obstacle,
             {Code::EdgeMissesCorner,
              {itemOf(edges.front().obstacle), itemOf(crossingEdge(edges)->obstacle)},
              {hub.point.x + 0.0, hub.point.y + 0.0}}}};
  }
  return std::nullopt;
}

}  // namespace

double Sector::angleOf(Vec2 direction) const {
  return span / 2 + std::remainder(std::atan2(direction.y, direction.x) - begin - span / 2, 2 * pi);
}

Vec2 Sector::directionAt(double angle) const {
  return {std::cos(begin + angle), std::sin(begin + angle)};
}

bool Sector::surroundsRay() const { return span > 2 * pi - coincidence; }

Sectors sectorsOf(const Scene& scene) {
  const std::vector<OwnedEdge> edges = visibleEdges(edgesOf(scene));
  Sectors sectors;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const OwnedEdge& next = edges[(i + 1) % edges.size()];
    const Sector sector{
        edges[i].angle(), next.angle() - edges[i].angle() + (i + 1 == edges.size() ? 2 * pi : 0),
        scene.obstacles[edges[i].obstacle].boundary, scene.obstacles[next.obstacle].boundary};
    if (!isSolidTowards(scene, sector.directionAt(sector.span / 2))) sectors.push_back(sector);
  }
  return sectors;
}

std::optional<Bearing> bearingOf(const Sectors& sectors, Vec2 direction, double slack) {
  std::optional<Bearing> nearest;
  for (int i = 0; i < std::ssize(sectors); ++i) {
    const double angle = sectors[i].angleOf(direction);
    const double outside = std::max(-angle, angle - sectors[i].span);
    if (outside > slack) continue;
    slack = outside;
    nearest = {i, angle};
  }
  return nearest;
}

std::optional<Hub> hubOf(const Scene& scene) {
  const std::vector<OwnedEdge> edges = edgesOf(scene);
  return edges.empty() ? std::nullopt : std::optional(hubOf(edges));
}

std::optional<EdgeConflict> findEdgeConflict(const Scene& scene) {
  const std::vector<OwnedEdge> edges = edgesOf(scene);
  if (edges.empty()) return std::nullopt;
  if (std::optional<EdgeConflict> stray = findStrayEdge(scene, edges)) return stray;
  const std::size_t last = edges.back().obstacle;
  if (visibleEdges(edges).size() > maxSectors)
    return {{last, {Code::TooManyEdges, {}, {maxSectors}}}};
  const Sectors sectors = sectorsOf(scene);
  if (sectors.empty()) return {{last, {Code::NoWayOut}}};
  const auto ownerTowards = [&](Vec2 direction) {
    return std::ranges::max(edges, {},
                            [&](const OwnedEdge& edge) { return glm::dot(edge.along, direction); })
        .obstacle;
  };
  for (const Sector& sector : sectors) {
    if (glm::degrees(sector.span) > leastSectorDegrees - coincidence) continue;
    const auto [other, obstacle] = std::minmax(
        {ownerTowards(sector.directionAt(0)), ownerTowards(sector.directionAt(sector.span))});
    return {{obstacle,
             {Code::SectorTooNarrow,
              {itemOf(other)},
              {glm::degrees(sector.span), leastSectorDegrees}}}};
  }
  return std::nullopt;
}

}  // namespace farwave
