#include "field/volume_walls.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <glm/common.hpp>
#include <numbers>
#include <span>
#include <utility>

#include "scene/geometry.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

// Outlines are simplified by this much, and a texel so near to one may be on either side of it.
constexpr double outlineSlack = 0.02;
// A texel in a solid holds the value of the nearest water, and a cell's corner lies up to √2 deep.
// So in a solid that is thicker than this, it holds that of the cell's own side.
constexpr int thickEnough = 3;

// One bit for each eighth of a turn.
using Facings = std::uint8_t;
constexpr Facings everyFacing = 0xFF;

struct FacedEdge {
  VolumeWalls::Edge edge;
  Facings facings;  // the way that it runs with its solid on the left; all for a thin wall
};

Facings facingOf(Vec2 along) {
  return 1U << static_cast<unsigned>(
             std::lround(4 * std::atan2(along.y, along.x) / std::numbers::pi + 8) % 8);
}

// Whether two of them are more than a right angle apart, as on the two sides of a thin solid.
bool holdsOpposites(Facings facings) {
  const unsigned twice = facings * 0x101U;
  return (facings & (twice >> 3U | twice >> 4U)) != 0;
}

// A circle is left out, since it shuts nothing in.
std::vector<FacedEdge> edgesOn(const Plan& plan, const Volume& volume) {
  const auto inTexels = [&](Path path) {
    for (Vec2& point : path)
      point = (plan.units.sceneFromUser(point) - Vec2(volume.first)) / Vec2(volume.step);
    return simplifiedPath(path, outlineSlack);
  };
  const double reach = volume.size.x * volume.step.x * plan.units.radius;
  std::vector<FacedEdge> edges;
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    const Shape shape = cutOffBeyond(obstacle.shape, {plan.units.center, reach});
    const bool soft = obstacle.boundary == Boundary::Soft;
    const auto addRing = [&](Path ring, double solidSign) {
      const double sign = signedArea(ring) * solidSign > 0 ? 1 : -1;
      ring.push_back(ring.front());
      forEachEdge(Wall{inTexels(std::move(ring))}, [&](Vec2 from, Vec2 to) {
        edges.push_back({{from, to, outlineSlack, soft}, facingOf(sign * (to - from))});
      });
    };
    if (const auto* polygon = std::get_if<Polygon>(&shape)) {
      addRing(polygon->points, 1);
      for (const Path& hole : polygon->holes) addRing(hole, -1);
    } else if (const auto* wall = std::get_if<Wall>(&shape)) {
      const double thickness = wall->thickness / plan.units.radius / volume.step.x;
      const bool thin = thickness < thickEnough;
      forEachEdge(Wall{inTexels(wall->points)}, [&](Vec2 from, Vec2 to) {
        edges.push_back({{from, to, outlineSlack + (thin ? thickness / 2 : 0), soft},
                         thin ? everyFacing : Facings{0}});
      });
    }
  }
  return edges;
}

// Visits the index of each cell between `low` and `high`, both included, that the volume has.
template <typename Visit>
void forEachCellBetween(Vec2 low, Vec2 high, const Volume& volume, Visit visit) {
  const glm::ivec2 first = glm::clamp(low, Vec2(0), Vec2(volume.size));
  const glm::ivec2 last = glm::floor(glm::clamp(high, Vec2(-1), Vec2(volume.size) - 2.0));
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) visit(y * volume.size.x + x);
  }
}

}  // namespace

VolumeWalls::VolumeWalls(const Plan& plan, const Volume& volume) {
  if (volume.map.kind != VolumeMap::Kind::Core || volume.empty()) return;
  const std::vector<FacedEdge> faced = edgesOn(plan, volume);
  if (faced.empty()) return;
  std::vector<std::pair<int, std::size_t>> meetings;  // of a cell and an edge
  std::vector<Facings> facings(volume.layerSize());
  for (std::size_t index = 0; index < faced.size(); ++index) {
    const Edge& edge = faced[index].edge;
    const int pieces = 1 + static_cast<int>(glm::distance(edge.from, edge.to));
    for (int piece = 0; piece < pieces; ++piece) {
      const Vec2 start = glm::mix(edge.from, edge.to, static_cast<double>(piece) / pieces);
      const Vec2 end = glm::mix(edge.from, edge.to, (piece + 1.0) / pieces);
      forEachCellBetween(glm::min(start, end) - edge.halfWidth,
                         glm::max(start, end) + edge.halfWidth, volume, [&](int cell) {
                           meetings.emplace_back(cell, index);
                           facings[cell] |= faced[index].facings;
                         });
    }
  }
  std::ranges::sort(meetings);
  meetings.erase(std::unique(meetings.begin(), meetings.end()), meetings.end());
  for (const auto& [cell, index] : meetings) {
    const glm::ivec2 corner{cell % volume.size.x, cell / volume.size.x};
    if (cells_.empty() || cells_.back().corner != corner) {
      Facings near = 0;
      forEachCellBetween(corner - (thickEnough - 1), corner + (thickEnough - 1), volume,
                         [&](int other) { near |= facings[other]; });
      cells_.push_back({corner, static_cast<int>(edges_.size()), 0, holdsOpposites(near)});
    }
    edges_.push_back(faced[index].edge);
    ++cells_.back().edgeCount;
  }
}

bool VolumeWalls::parts(const CutCell& cell, int axis) const {
  const Vec2 own = cell.corner;
  const Vec2 next = own + Vec2(1 - axis, axis);
  const auto liesBetween = [&](const Edge& edge) {
    const bool crosses = turn(edge.from, edge.to, own) * turn(edge.from, edge.to, next) < 0 &&
                         turn(own, next, edge.from) * turn(own, next, edge.to) <= 0;
    return crosses || std::min(distanceToSegment(own, edge.from, edge.to),
                               distanceToSegment(next, edge.from, edge.to)) < edge.halfWidth;
  };
  return std::ranges::any_of(std::span(edges_).subspan(cell.firstEdge, cell.edgeCount),
                             liesBetween);
}

}  // namespace farwave
