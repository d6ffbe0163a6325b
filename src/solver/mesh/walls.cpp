#include "solver/mesh/walls.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <map>
#include <tuple>

#include "scene/geometry.h"
#include "solver/mesh/borders.h"

namespace farwave {
namespace {

// Treated as soft, an impedance errs in proportion to Z; treated as hard, to 1/Z.
constexpr double lowImpedance = 0.06;

}  // namespace

bool WallCondition::holdsValue() const {
  return kind == Boundary::Soft || (kind == Boundary::Impedance && impedance < lowImpedance);
}

Walls::Walls(const Scene& scene, const GridFrame& frame, const std::stop_token& stop)
    : borderWidth_(borderThickness / frame.cell), borderContrast_(weakestBorderOf(scene.media)) {
  if (frame.units.space == Space::Axisymmetric) axis_ = frame.middle();
  std::map<std::tuple<Boundary, double, std::string>, int> known;
  std::vector<Shape> shapes;
  std::vector<int> kinds;
  for (const Obstacle& obstacle : scene.obstacles) {
    const double impedance = obstacle.boundary == Boundary::Impedance ? obstacle.impedance : 1;
    const auto [entry, isNew] =
        known.try_emplace({obstacle.boundary, impedance, obstacle.value}, conditions_.size());
    if (isNew) {
      conditions_.push_back(
          {obstacle.boundary, impedance, obstacle.value, static_cast<int>(shapes.size())});
    }
    shapes.push_back(shapeInSceneUnits(obstacle.shape, frame.units));
    kinds.push_back(entry->second);
  }
  if (const std::vector<BorderStrip> strips =
          borderStrips(scene.media, frame.units, shapes, frame.cell, stop);
      !strips.empty()) {
    for (const BorderStrip& strip : strips) {
      shapes.emplace_back(strip.shape);
      kinds.push_back(static_cast<int>(conditions_.size()) + (strip.facesDenser ? 0 : 1));
    }
    for (const Boundary kind : {Boundary::Soft, Boundary::Hard})
      conditions_.push_back({kind, 1, {}, 0, true});
  }
  for (const SolidRing& solid :
       unionOfObstacles(shapes, kinds, chordTolerance * frame.cell, stop)) {
    Ring ring;
    std::vector<int> conditions;
    for (std::size_t count = solid.points.size(), i = count; i-- > 0;) {
      ring.push_back({frame.vertexFromScene(solid.points[(i + 1) % count])});
      conditions.push_back(kinds[solid.owners[i]]);
    }
    addRing(std::move(ring), conditions);
  }
}

void Walls::addRing(Ring ring, const std::vector<int>& conditions) {
  Loop loop{static_cast<int>(faces_.size()), static_cast<int>(faces_.size() + ring.size())};
  Vec2 before = ring.front().at - ring.back().at;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2 edge = ring[(i + 1) % ring.size()].at - ring[i].at;
    const double length = std::max(glm::length(edge), std::numeric_limits<double>::min());
    loop.convex += std::max(0.0, -std::atan2(turn({0, 0}, before, edge), glm::dot(before, edge)));
    ring[i].face = static_cast<int>(faces_.size());
    faces_.push_back({static_cast<int>(rings_.size()), conditions[i],
                      Vec2(-edge.y, edge.x) / length, loop.length, loop.convex});
    loop.length += length;
    before = edge;
  }
  loops_.push_back(loop);
  rings_.push_back(std::move(ring));
}

Vec2 Walls::startOf(int face) const {
  const int ring = faces_[face].ring;
  return rings_[ring][face - loops_[ring].firstFace].at;
}

Walls::Place Walls::placeAt(const Loop& loop, double arc) const {
  const double laps = std::floor(arc / loop.length);
  arc = std::max(0.0, arc - laps * loop.length);
  const auto face = std::prev(std::ranges::upper_bound(
      faces_.begin() + loop.firstFace, faces_.begin() + loop.endFace, arc, {}, &Face::arc));
  const Vec2 along{face->normal.y, -face->normal.x};
  return {startOf(static_cast<int>(face - faces_.begin())) + along * (arc - face->arc),
          face->convex + laps * loop.convex};
}

double Walls::curvatureAt(int face, Vec2 point, double reach) const {
  const Loop& loop = loops_[faces_[face].ring];
  const double arc = faces_[face].arc + glm::distance(startOf(face), point);
  const Vec2 before = placeAt(loop, arc - reach).point;
  const Vec2 after = placeAt(loop, arc + reach).point;
  // Of the circle through the three points.
  const double sides =
      glm::distance(before, point) * glm::distance(point, after) * glm::distance(before, after);
  return sides > 0 ? -2 * turn(before, point, after) / sides * reach : 0;
}

double Walls::sharpnessAt(int face, double reach) const {
  const Loop& loop = loops_[faces_[face].ring];
  const Place before = placeAt(loop, faces_[face].arc - reach);
  const Place after = placeAt(loop, faces_[face].arc + reach);
  const double stray = loop.length < 4 * reach
                           ? 1
                           : distanceToSegment(startOf(face), before.point, after.point) / reach;
  return std::min(stray, (after.convex - before.convex) / 2);
}

}  // namespace farwave
