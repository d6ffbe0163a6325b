#include "solver/mesh/walls.h"

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>
#include <map>
#include <tuple>
#include <utility>

#include "scene/geometry.h"
#include "scene/infinite.h"
#include "solver/mesh/solids.h"

namespace farwave {
namespace {

// Treated as soft, an impedance errs in proportion to Z; treated as hard, to 1/Z.
constexpr double lowImpedance = 0.06;

WallCondition conditionOn(const Obstacle& obstacle) {
  WallCondition condition{obstacle.boundary, 1, obstacle.value};
  if (obstacle.boundary != Boundary::Impedance) return condition;
  condition.measured = obstacle.measured;
  if (!obstacle.measured) condition.impedance = obstacle.impedance;
  return condition;
}

using ConditionKey =
    std::tuple<Boundary, std::string, std::array<double, 5>, const void*, const void*>;

ConditionKey keyOf(const WallCondition& condition, const Burst& burst) {
  return {condition.kind,
          condition.value,
          {condition.impedance, burst.frequency, burst.cycles, burst.phase, burst.delay},
          condition.measured.get(),
          burst.signal.get()};
}

bool holdsVaryingValue(const WallCondition& condition) {
  return condition.yields() || (condition.holdsValue() && !condition.value.empty());
}

}  // namespace

bool WallCondition::holdsValue() const {
  return kind == Boundary::Soft || (kind == Boundary::Impedance && impedance < lowImpedance);
}

Walls::Walls(const Scene& scene, const GridFrame& frame, const std::stop_token& stop) {
  if (frame.units.space == Space::Axisymmetric) axis_ = frame.middle();
  std::map<ConditionKey, int> known;
  std::vector<Shape> shapes;
  std::vector<int> kinds;
  for (const Obstacle& obstacle : scene.obstacles) {
    WallCondition condition = conditionOn(obstacle);
    condition.obstacle = static_cast<int>(shapes.size());
    const auto [entry, isNew] =
        known.try_emplace(keyOf(condition, obstacle.burst), conditions_.size());
    if (isNew) conditions_.push_back(std::move(condition));
    shapes.push_back(cutOffBeyond(shapeInSceneUnits(obstacle.shape, frame.units),
                                  {{0, 0}, frame.side * frame.cell}));
    kinds.push_back(entry->second);
  }
  Outline solids;
  std::vector<ZoneRing> rings;
  for (const SolidRing& solid :
       unionOfObstacles(shapes, kinds, chordTolerance * frame.cell, stop)) {
    if (!scene.media.empty()) solids.push_back(solid.points);
    ZoneRing& ring = rings.emplace_back();
    for (std::size_t count = solid.points.size(), i = count; i-- > 0;)
      ring.edges.push_back({solid.points[(i + 1) % count], kinds[solid.owners[i]]});
  }
  media_ = visibleMedia(scene.media, frame.units, solids, frame.cell, stop);
  std::map<int, Outline> zones;
  for (std::size_t i = 0; i < media_.size(); ++i) {
    if (const int zone = zoneOfDensity(scene.media[i].density); zone != 0)
      zones[zone].insert(zones[zone].end(), media_[i].begin(), media_[i].end());
  }
  hasBorders_ = !zones.empty();
  if (hasBorders_) rings = subdivide(rings, zones);
  for (ZoneRing& ring : rings) splitIntoStretches(ring, frame.cell);
  if (hasBorders_) {
    for (const Boundary kind : {Boundary::Soft, Boundary::Hard})
      conditions_.push_back({kind, 1, {}, 0, true});
  }
  for (const ZoneRing& ring : rings) addRing(ring, frame);
}

std::map<int, Region> Walls::zones() const {
  std::map<int, Region> zones{{0, {}}};
  for (std::size_t i = 0; i < rings_.size(); ++i) zones[loops_[i].zone].push_back(rings_[i]);
  return zones;
}

void Walls::splitIntoStretches(ZoneRing& ring, double cell) {
  std::vector<ZoneEdge> edges;
  int original = ZoneEdge::none;
  double length = 0;
  for (std::size_t i = 0; i < ring.edges.size(); ++i) {
    const ZoneEdge& edge = ring.edges[i];
    if (edge.border != ZoneEdge::none || !holdsVaryingValue(conditions_[edge.condition])) {
      edges.push_back(edge);
      original = ZoneEdge::none;
      continue;
    }
    const Vec2 along = ring.edges[(i + 1) % ring.edges.size()].from - edge.from;
    const double parts = std::max(1.0, std::ceil(glm::length(along) / cell));
    const double step = glm::length(along) / parts;
    for (int part = 0; part < parts; ++part) {
      if (std::exchange(original, edge.condition) != edge.condition || length + step > cell) {
        conditions_.push_back(conditions_[edge.condition]);
        length = 0;
      }
      length += step;
      edges.push_back(
          {edge.from + along * (part / parts), static_cast<int>(conditions_.size()) - 1});
    }
  }
  ring.edges = std::move(edges);
}

void Walls::addRing(const ZoneRing& outline, const GridFrame& frame) {
  Ring ring;
  for (const ZoneEdge& edge : outline.edges) ring.push_back({frame.vertexFromScene(edge.from)});
  Loop loop{outline.zone, static_cast<int>(faces_.size()),
            static_cast<int>(faces_.size() + ring.size())};
  Vec2 before = ring.front().at - ring.back().at;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2 edge = ring[(i + 1) % ring.size()].at - ring[i].at;
    const double length = std::max(glm::length(edge), std::numeric_limits<double>::min());
    loop.convex += std::max(0.0, -std::atan2(turn({0, 0}, before, edge), glm::dot(before, edge)));
    ring[i].face = static_cast<int>(faces_.size());
    const ZoneEdge& own = outline.edges[i];
    const int ofBorder = static_cast<int>(conditions_.size()) - (own.beyond < loop.zone ? 2 : 1);
    faces_.push_back(
        {static_cast<int>(rings_.size()), own.border == ZoneEdge::none ? own.condition : ofBorder,
         own.border,
         own.border == ZoneEdge::none ? 1 : std::pow(zoneRatio, std::abs(own.beyond - loop.zone)),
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
