#include "app/editor/handles.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "app/editor/fronts.h"
#include "app/editor/motion.h"
#include "app/editor/part_edits.h"
#include "app/editor/revolution.h"
#include "app/editor/transform.h"
#include "scene/beam.h"
#include "scene/overloaded.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

using Kind = Handle::Kind;

// In units of the pointer's reach.
constexpr double frameMargin = 2;
constexpr double rotateStalk = 3.5;
constexpr double leastVertexGap = 1;
constexpr double leastRadiusShown = 1.5;

constexpr double leastScale = 0.02;
constexpr double sigmasInFootprint = 3;

// Vertices that crowd their neighbours appear once the view is zoomed in.
void addVertices(std::vector<Handle>& handles, const Path& path, std::size_t ring, double reach) {
  for (std::size_t index = 0; index < path.size(); ++index) {
    const Vec2 before = path[(index + path.size() - 1) % path.size()];
    const Vec2 after = path[(index + 1) % path.size()];
    const double room =
        std::max(glm::distance(path[index], before), glm::distance(path[index], after));
    if (room > leastVertexGap * reach)
      handles.push_back({Kind::Vertex, path[index], before, index, ring});
  }
}

void addRadius(std::vector<Handle>& handles, Vec2 center, double radius, double reach) {
  if (radius > leastRadiusShown * reach) {
    handles.push_back({Kind::Radius, center + Vec2{radius, 0}, center});
  }
}

void addAim(std::vector<Handle>& handles, Vec2 start, double degrees, double reach) {
  handles.push_back({Kind::Aim, start + unitVector(degrees) * (arrowReaches * reach), start});
}

// The direction of a plane wave, a beam or a ground. A front takes the place that it has now.
double& aimOf(Scene& scene, Item item, Vec2 start) {
  if (Shape* shape = shapeOf(scene, item)) return std::get<HalfPlane>(*shape).direction;
  if (auto* beam = std::get_if<Beam>(&scene.sources[item.index])) return beam->direction;
  auto& wave = std::get<PlaneWave>(scene.sources[item.index]);
  wave.through = start;
  return wave.direction;
}

void addOwnHandles(std::vector<Handle>& handles, const Scene& scene, Item item, double reach) {
  if (const Compound* part = partOf(scene, item)) {
    handles = handlesOf(*part, reach);
  } else if (const PlaneWave* wave = planeWaveOf(scene, item)) {
    addAim(handles, startOf(*wave, scene), wave->direction, reach);
  } else if (item.kind == Item::Kind::Arrows) {
    addVertices(handles, keyPoints(scene, item), 0, reach);
  } else if (item.kind == Item::Kind::Sources) {
    if (const auto* beam = std::get_if<Beam>(&scene.sources[item.index])) {
      addAim(handles, beam->center, beam->direction, reach);
      return handles.push_back({Kind::Radius,
                                beam->center + leftOf(unitVector(beam->direction)) * beam->width,
                                beam->center});
    }
    const Footprint print = footprint(scene.sources[item.index]);
    if (const Path points = keyPoints(scene, item); points.size() > 1) {
      addVertices(handles, points, 0, reach);
    } else {
      addRadius(handles, print.from, print.radius, reach);
    }
  } else if (const Shape* shape = shapeOf(scene, item)) {
    const auto addRings = [&](const Polygon& polygon) {
      addVertices(handles, polygon.points, 0, reach);
      for (std::size_t hole = 0; hole < polygon.holes.size(); ++hole) {
        addVertices(handles, polygon.holes[hole], hole + 1, reach);
      }
    };
    std::visit(
        Overloaded{
            addRings,
            [&](const HalfPlane& solid) { addAim(handles, solid.through, solid.direction, reach); },
            [&](const Wall& wall) { addVertices(handles, wall.points, 0, reach); },
            [&](const Circle& disc) { addRadius(handles, disc.center, disc.radius, reach); }},
        *shape);
  }
}

void addFrameHandles(std::vector<Handle>& handles, const Bounds& frame, const Bounds& skeleton,
                     double reach) {
  for (const double y : {-1.0, 0.0, 1.0}) {
    for (const double x : {-1.0, 0.0, 1.0}) {
      const Vec2 side{x, y};
      const Vec2 span = side * skeleton.size();
      if (glm::length(span) < reach) continue;
      handles.push_back({x != 0 && y != 0 ? Kind::Scale : Kind::Stretch,
                         frame.center() + side * frame.size() / 2.0, skeleton.center() - span / 2.0,
                         0, 0});
    }
  }
  handles.push_back(
      {Kind::Rotate, {frame.center().x, frame.max.y + rotateStalk * reach}, frame.center()});
}

// The box of the points that a resize moves, without the thickness around them.
Bounds skeletonOf(const Scene& scene, const Selection& selection) {
  Bounds box;
  for (const Item item : selection) {
    for (const Vec2 point : keyPoints(scene, item)) box.include(point);
  }
  return box;
}

void moveVertex(Scene& scene, Item item, const Handle& handle, Vec2 place) {
  if (item.kind == Item::Kind::Arrows) {
    Gauge& arrow = scene.arrows[item.index];
    if (place != handle.anchor) (handle.index == 0 ? arrow.from : arrow.to) = place;
  } else if (item.kind != Item::Kind::Sources) {
    Path& ring = handle.ring == 0 ? *verticesOf(scene, item)
                                  : std::get<Polygon>(*shapeOf(scene, item)).holes[handle.ring - 1];
    ring[handle.index] = place;
  } else if (auto* line = std::get_if<LineSource>(&scene.sources[item.index])) {
    (handle.index == 0 ? line->from : line->to) = place;
  } else {
    Tone& tone = std::get<Tone>(scene.sources[item.index]);
    Path places = placesOf(tone);
    places[handle.index] = place;
    moveWaypoints(tone, places);
  }
}

void setRadius(Scene& scene, Item item, double radius) {
  if (Shape* shape = shapeOf(scene, item)) {
    std::get<Circle>(*shape).radius = radius;
    return;
  }
  std::visit(
      Overloaded{[&](FieldSource& field) { field.radius = radius; },
                 [&](Beam& beam) { beam.width = std::max(radius, leastWidthOf(beam, scene)); },
                 [&](auto& gaussian) { gaussian.sigma = radius / sigmasInFootprint; }},
      scene.sources[item.index]);
}

Scene resized(Scene scene, const Selection& selection, const Handle& handle, Vec2 travel,
              const Pointer& pointer) {
  // From the anchor to the point of the skeleton that this handle stands for.
  const Vec2 span = (skeletonOf(scene, selection).center() - handle.anchor) * 2.0;
  const Vec2 target = snapped(handle.anchor + span + travel, pointer, scene, selection);
  const double factor =
      std::max(leastScale, glm::dot(target - handle.anchor, span) / glm::dot(span, span));
  if (handle.kind == Kind::Scale) {
    return transformed(std::move(scene), selection, {.pivot = handle.anchor, .scale = factor});
  }
  const Vec2 factors = std::abs(span.x) > std::abs(span.y) ? Vec2{factor, 1} : Vec2{1, factor};
  return stretched(std::move(scene), selection, handle.anchor, factors);
}

void toggleWaypoint(Tone& tone, const Pointer& pointer) {
  const Path places = placesOf(tone);
  for (std::size_t index = 0; index < places.size(); ++index) {
    if (glm::distance(places[index], pointer.place) < pointer.reach)
      return removeWaypoint(tone, index);
  }
  for (std::size_t end = 1; end < places.size(); ++end) {
    if (distanceToSegment(pointer.place, places[end - 1], places[end]) < pointer.reach) {
      return insertWaypoint(tone, end, snapped(pointer.place, {.reach = pointer.reach}, {}));
    }
  }
}

const Compound* lonePart(const Scene& scene, const Selection& selection) {
  return selection.size() == 1 ? partOf(scene, *selection.begin()) : nullptr;
}

double angleOf(Vec2 offset) { return std::atan2(offset.y, offset.x); }

}  // namespace

std::optional<Bounds> frameOf(const Scene& scene, const Selection& selection, double reach) {
  if (selection.empty() || lonePart(scene, selection) != nullptr ||
      (selection.size() == 1 && selection.begin()->isMark()) ||
      glm::length(skeletonOf(scene, selection).size()) == 0)
    return {};
  const Bounds box = bounds(scene, selection);
  return Bounds{box.min - frameMargin * reach, box.max + frameMargin * reach};
}

std::vector<Handle> handlesOf(const Scene& scene, const Selection& selection, double reach) {
  std::vector<Handle> handles;
  if (selection.size() == 1) addOwnHandles(handles, scene, *selection.begin(), reach);
  if (const auto frame = frameOf(scene, selection, reach)) {
    addFrameHandles(handles, *frame, skeletonOf(scene, selection), reach);
  }
  return handles;
}

std::optional<Handle> handleAt(const Scene& scene, const Selection& selection,
                               const Pointer& pointer) {
  std::optional<Handle> best;
  double nearest = pointer.reach;
  for (const Handle& handle : handlesOf(scene, selection, pointer.reach)) {
    if (const double distance = glm::distance(handle.place, pointer.place); distance < nearest) {
      nearest = distance;
      best = handle;
    }
  }
  return best;
}

Scene dragged(Scene scene, const Selection& selection, const Handle& handle, Vec2 start,
              const Pointer& pointer) {
  const Vec2 travel = pointer.place - start;
  const auto target = [&](Vec2 origin) {
    const Vec2 place = snapped(handle.place + travel, pointer, scene, selection);
    return pointer.shift ? atRoundAngle(origin, place) : place;
  };
  if (const Compound* part = lonePart(scene, selection);
      part != nullptr && handle.kind != Kind::Move) {
    // A grid would be too coarse for slits, but a focus is often meant to lie on something.
    const Vec2 place = handle.place + travel;
    const auto near = handle.kind == Kind::Focus && pointer.snaps
                          ? keyPointNear(place, pointer.reach, scene, selection)
                          : std::nullopt;
    scene.parts[selection.begin()->index] = dragged(*part, handle, near.value_or(place), pointer);
    return withPieces(std::move(scene));
  }
  switch (handle.kind) {
    case Kind::Move: {
      const Vec2 shift = target(handle.place) - handle.place;
      return transformed(std::move(scene), selection, {.shift = shift});
    }
    case Kind::Vertex: {
      const Vec2 place = target(handle.anchor);
      moveVertex(scene, *selection.begin(), handle, place);
      break;
    }
    case Kind::Aim: {
      const Vec2 tip = pointer.shift ? atRoundAngle(handle.anchor, pointer.place) : pointer.place;
      aimOf(scene, *selection.begin(), handle.anchor) =
          roundedTo(directionOf(tip - handle.anchor), hasAxis(scene)  ? 180
                                                      : pointer.snaps ? 1
                                                                      : 0.1);
      break;
    }
    case Kind::Radius: {
      const double radius = glm::distance(handle.place + travel, handle.anchor);
      setRadius(scene, *selection.begin(),
                snapped({std::max(radius, pointer.reach * leastRadiusShown), 0}, pointer, {}).x);
      break;
    }
    case Kind::Scale:
    case Kind::Stretch:
      return resized(std::move(scene), selection, handle, travel, pointer);
    case Kind::Rotate: {
      const double angle = angleOf(pointer.place - handle.anchor) - angleOf(start - handle.anchor);
      return transformed(
          std::move(scene), selection,
          {.pivot = handle.anchor, .angle = pointer.shift ? roundAngle(angle) : angle});
    }
    default:
      break;
  }
  return scene;
}

Scene withVertexToggled(Scene scene, Item item, const Pointer& pointer) {
  if (item.kind == Item::Kind::Sources && movingTone(scene.sources[item.index]) != nullptr) {
    toggleWaypoint(std::get<Tone>(scene.sources[item.index]), pointer);
  }
  Path* path = verticesOf(scene, item);
  if (path == nullptr) return scene;
  const Shape& shape = *shapeOf(scene, item);
  const bool closed = std::holds_alternative<Polygon>(shape);

  const auto vertex = std::find_if(path->begin(), path->end(), [&](Vec2 point) {
    return glm::distance(point, pointer.place) < pointer.reach;
  });
  if (vertex != path->end()) {
    if (path->size() > (closed ? 3U : 2U)) path->erase(vertex);
    return scene;
  }
  const double reach = pointer.reach + (closed ? 0 : std::get<Wall>(shape).thickness / 2);
  for (std::size_t end = 1; end < path->size() + (closed ? 1 : 0); ++end) {
    if (distanceToSegment(pointer.place, (*path)[end - 1], (*path)[end % path->size()]) < reach) {
      path->insert(path->begin() + static_cast<std::ptrdiff_t>(end),
                   snapped(pointer.place, {.reach = pointer.reach}, {}));
      break;
    }
  }
  return scene;
}

}  // namespace farwave
