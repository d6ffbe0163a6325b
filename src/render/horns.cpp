#include "render/horns.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "render/shape_outline.h"
#include "scene/geometry.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

constexpr int sliceSamples = 400;
constexpr std::size_t mostOutlines = 32;
constexpr std::size_t mostCorners = 320;
constexpr double outlineTolerance = 0.01;
constexpr int levels = 10;
// Stands for infinity.
constexpr double farOut = 1e6;
constexpr Vec2 allTime{0, std::numeric_limits<double>::infinity()};

std::vector<std::pair<Vec2, Vec2>> solidStretches(const Plan& plan, Vec2 along) {
  const auto placeOf = [&](double sample) {
    return along * (2 * (sample + 0.5) / sliceSamples - 1);
  };
  std::vector<bool> solid(sliceSamples + 1);
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    const Bounds box = extentOf(obstacle.shape);
    for (int i = 0; i < sliceSamples; ++i) {
      const Vec2 point = plan.units.userFromScene(placeOf(i));
      const bool inBox = glm::clamp(point, box.min, box.max) == point;
      if (inBox && !solid[i] && contains(obstacle.shape, point)) solid[i] = true;
    }
  }
  std::vector<std::pair<Vec2, Vec2>> stretches;
  for (int i = 0; i < sliceSamples; ++i) {
    const int first = i;
    while (solid[i]) ++i;
    // Only a half-plane fills an end of the slice, and goes on to the side of the cone.
    const auto endAt = [&](int sample) {
      const Vec2 place = placeOf(sample - 0.5);
      const bool goesOn =
          sample % sliceSamples == 0 && !plan.sectors.empty() && !bearingOf(plan.sectors, place, 0);
      return goesOn ? place * farOut : place;
    };
    if (i > first) stretches.emplace_back(endAt(first), endAt(i));
  }
  return stretches;
}

// Where the slice cuts a wall that could slip between its samples, as stretches of no length.
void addSheetCrossings(std::vector<std::pair<Vec2, Vec2>>& stretches, const Plan& plan,
                       Vec2 along) {
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    const Shape shape = cutOffBeyond(obstacle.shape, {plan.units.center, plan.units.radius});
    const auto* wall = std::get_if<Wall>(&shape);
    if (wall == nullptr || wall->thickness > 2 * plan.units.radius / sliceSamples) continue;
    forEachEdge(*wall, [&](Vec2 userFrom, Vec2 userTo) {
      const Vec2 from = plan.units.sceneFromUser(userFrom);
      const Vec2 to = plan.units.sceneFromUser(userTo);
      const double before = turn({0, 0}, along, from);
      const double after = turn({0, 0}, along, to);
      if ((before > 0) == (after > 0) || stretches.size() >= sliceSamples) return;
      const Vec2 crossing = from + (to - from) * (before / (before - after));
      stretches.emplace_back(crossing, crossing);
    });
  }
}

// Of an infinite shape, its edge across the scene.
Shape finiteStandIn(const Shape& shape, const Plan& plan) {
  Shape cut = cutOffBeyond(shape, {plan.units.center, plan.units.radius});
  if (!std::holds_alternative<HalfPlane>(shape)) return cut;
  return Wall{{std::get<Polygon>(cut).points[0], std::get<Polygon>(cut).points[1]}};
}

std::vector<Path> largestOutlines(const Plan& plan) {
  std::vector<std::pair<double, const Shape*>> shapes;
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    shapes.emplace_back(-glm::length(extentOf(obstacle.shape).size()), &obstacle.shape);
  }
  std::sort(shapes.begin(), shapes.end());
  shapes.resize(std::min(shapes.size(), mostOutlines));
  std::vector<Path> outlines;
  for (const auto& shape : shapes) {
    const double tolerance = outlineTolerance * plan.units.radius;
    const Path path =
        drawnOutlineOf(finiteStandIn(*shape.second, plan), tolerance, tolerance).front();
    const std::size_t stride = 1 + path.size() * shapes.size() / mostCorners;
    Path& outline = outlines.emplace_back();
    for (std::size_t i = 0; i < path.size(); i += stride) {
      outline.push_back(plan.units.sceneFromUser(path[i]));
    }
    outline.push_back(outline.front());
  }
  return outlines;
}

// The track of a fixed place between two times, at even steps of the cone's height.
Path trackOf(const ConeProjection& view, Vec2 place, Vec2 times) {
  const double apex = view.cone().chart().apex;
  Path pixels;
  for (int level = 0; level <= levels; ++level) {
    const double depth =
        std::lerp(1 / (times[0] - apex), 1 / (times[1] - apex), 1.0 * level / levels);
    if (glm::length(place) > farOut / 2) {
      const double height = depth * view.cone().domeDepth(apex + 1);
      pixels.push_back(view.project(
          {std::copysign(height, glm::dot(place, view.cone().sliceDirection())), 0, -height}));
      continue;
    }
    const std::optional<glm::dvec3> point =
        depth > 0 ? view.cone().pointOf(Event::at(place, apex + 1 / depth)) : glm::dvec3{0};
    pixels.push_back(view.project(point.value_or(glm::dvec3{0, 0, -1})));
  }
  return pixels;
}

void fillBetween(Painter& painter, const Path& left, const Path& right, Color color) {
  for (int level = 0; level < levels; ++level) {
    painter.quad({left[level], right[level], right[level + 1], left[level + 1]}, color);
  }
}

}  // namespace

Horns::Horns(const Plan& plan)
    : stretches_(solidStretches(plan, Cone(plan).sliceDirection())),
      outlines_(largestOutlines(plan)) {
  addSheetCrossings(stretches_, plan, Cone(plan).sliceDirection());
}

void Horns::paintSlice(Painter& painter, const ConeProjection& view, const Inks& inks) const {
  constexpr double edgeWidth = 0.7;
  for (const auto& stretch : stretches_) {
    const Path left = trackOf(view, stretch.first, allTime);
    const Path right = trackOf(view, stretch.second, allTime);
    fillBetween(painter, left, right, inks.soft);
    painter.polyline(left, edgeWidth, inks.outline);
    painter.polyline(right, edgeWidth, inks.outline);
  }
}

void Horns::paintOrbit(Painter& painter, const ConeProjection& view, const Inks& inks,
                       Vec2 times) const {
  constexpr double wallOpacity = 0.22;
  for (const Path& outline : outlines_) {
    Path foot;
    Path previous;
    for (const Vec2 place : outline) {
      Path track = trackOf(view, place, times);
      if (!previous.empty()) fillBetween(painter, previous, track, faded(inks.faint, wallOpacity));
      foot.push_back(track.front());
      previous = std::move(track);
    }
    painter.polyline(foot, 1, inks.outline);
  }
}

std::optional<Vec2> Horns::landmark(const ConeProjection& view, ConeMode mode) const {
  // On the right, where the label is.
  std::optional<Vec2> best;
  const auto consider = [&](Vec2 pixel) {
    if (!best || pixel.x > best->x) best = pixel;
  };
  if (mode == ConeMode::Slice) {
    for (const auto& [from, to] : stretches_) {
      constexpr int level = levels * 2 / 5;
      consider((trackOf(view, from, allTime)[level] + trackOf(view, to, allTime)[level]) / 2.0);
    }
    return best;
  }
  // Where a horn comes out of the present time.
  for (const Path& outline : outlines_) {
    for (const Vec2 place : outline) {
      if (const auto pixel = view.pixelOf(Event::at(place, view.sceneTime()))) consider(*pixel);
    }
  }
  return best;
}

}  // namespace farwave
