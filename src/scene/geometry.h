#pragma once

#include <cstddef>
#include <limits>
#include <span>

#include "scene/scene.h"

namespace farwave {

// Aligned with the axes. It starts empty.
struct Bounds {
  Vec2 min{std::numeric_limits<double>::infinity()};
  Vec2 max{-std::numeric_limits<double>::infinity()};

  static Bounds wholePlane() { return {Bounds{}.max, Bounds{}.min}; }

  void include(Vec2 point, double margin = 0);
  void include(const Bounds& other);
  [[nodiscard]] bool empty() const { return min.x > max.x; }
  [[nodiscard]] Vec2 center() const { return (min + max) / 2.0; }
  [[nodiscard]] Vec2 size() const { return max - min; }
};

// Where a source acts: within `radius` of a segment, which is a point for all but a line. The
// radius is 3σ for a Gaussian.
struct Footprint {
  Vec2 from{0, 0};
  Vec2 to{0, 0};
  double radius = 0;
};

// Of a moving tone, where it starts. Of a plane wave, its `through` alone, or else the origin.
Footprint footprint(const Source& source);
// All that a source ever covers: one for each leg of a path, and none for a plane wave.
std::vector<Footprint> footprints(const Source& source);
Vec2 centerAt(const Tone& tone, double time);
// Null for a source that has no frequency.
const Burst* burstOf(const Source& source);
Burst* burstOf(Source& source);
// Those of the sources, and then of the driven obstacles.
std::vector<const Burst*> burstsOf(const Scene& scene);
std::vector<Burst*> burstsOf(Scene& scene);
bool hasEndlessTone(const Scene& scene);
// With their z, which is 0 but in full three dimensions.
std::vector<Vec3> probesOf(const Scene& scene);

// The unit vector at so many degrees from +x. Along an axis it is exactly so.
Vec2 unitVector(double degrees);
inline Vec2 leftOf(Vec2 direction) { return {-direction.y, direction.x}; }
// Rounded to the decimals that people type in a scene of this radius, so that a formula's test such
// as x >= 0.3 finds the place that was meant.
Vec3 asTyped(Vec3 place, double sceneRadius);
inline Vec2 asTyped(Vec2 place, double sceneRadius) { return asTyped(Vec3(place, 0), sceneRadius); }

Bounds bounds(const Shape& shape);    // of an infinite one, only the points that give it
Bounds bounds(const Source& source);  // of its footprints, or of a plane wave's `through`
Bounds bounds(const Scene& scene);    // of its obstacles, media and sources but plane waves

// A finite shape lies within `margin` of the convex hull of these points, and reaches that far.
struct Skeleton {
  std::span<const Vec2> points;
  double margin = 0;
};

Skeleton skeletonOf(const Shape& shape);

std::size_t vertexCount(const Shape& shape);
// A wall of no thickness. It has two faces and no inside.
bool isSheet(const Shape& shape);

// Twice the area of the triangle: positive if c lies to the left of the line from a to b.
inline double turn(Vec2 a, Vec2 b, Vec2 c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// Whether the edge crosses the ray from the point towards +x. An odd count means inside. The
// edge's direction does not matter, so a point on a seam is in exactly one of its two polygons.
inline bool crossesRay(Vec2 point, Vec2 from, Vec2 to) {
  if ((from.y > point.y) == (to.y > point.y)) return false;
  return (to.y > from.y ? turn(from, to, point) : turn(to, from, point)) > 0;
}

double distanceToSegment(Vec2 point, Vec2 from, Vec2 to);
// Positive for a ring that runs counter-clockwise.
double signedArea(const Path& ring);
// Drops each vertex that equals the one before it, the closing vertex included.
Path withoutRepeats(Path ring);
// Few of the vertices, both ends among them, such that no other strays further than the tolerance.
Path simplifiedPath(const Path& path, double tolerance);

// Calls visit(from, to) for each edge, those of holes included.
template <typename Visit>
void forEachEdge(const Polygon& polygon, Visit visit) {
  const auto goRound = [&visit](const Path& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
  };
  goRound(polygon.points);
  for (const Path& hole : polygon.holes) goRound(hole);
}

template <typename Visit>
void forEachEdge(const Wall& wall, Visit visit) {
  for (std::size_t i = 1; i < wall.points.size(); ++i) visit(wall.points[i - 1], wall.points[i]);
}

// Negative inside. Each call visits every vertex of the shape.
double signedDistance(const Shape& shape, Vec2 point);
double signedDistance(const Source& source,
                      Vec2 point);  // to its footprints, or a plane wave's `through`
bool contains(const Shape& shape, Vec2 point);

// Scales and turns about the pivot, then shifts.
struct Similarity {
  Vec2 shift{0, 0};
  Vec2 pivot{0, 0};
  double scale = 1;
  double angle = 0;  // radians, counter-clockwise

  Vec2 operator()(Vec2 point) const;
};

Shape transformed(Shape shape, const Similarity& map);
// Frequencies stay, and so do the formulas of a field: only its circle moves.
Source transformed(Source source, const Similarity& map);

}  // namespace farwave
