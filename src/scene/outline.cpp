#include "scene/outline.h"

#include <algorithm>
#include <clipper.hpp>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <stdexcept>

#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

namespace clip = ClipperLib;

// Keeps coordinates up to 8 in the range where Clipper needs no 128-bit products.
constexpr double integerScale = 1 << 27;

clip::Path toIntegers(const Path& ring) {
  clip::Path path;
  path.reserve(ring.size());
  for (const Vec2& p : ring) {
    path.emplace_back(std::llround(p.x * integerScale), std::llround(p.y * integerScale));
  }
  return path;
}

clip::Paths toIntegers(const Outline& outline) {
  clip::Paths paths;
  for (const Path& ring : outline) paths.push_back(toIntegers(ring));
  return paths;
}

Path fromIntegers(const clip::Path& path) {
  Path ring;
  ring.reserve(path.size());
  for (const clip::IntPoint& p : path) ring.push_back(Vec2(p.X, p.Y) / integerScale);
  return ring;
}

Outline fromIntegers(const clip::Paths& paths) {
  Outline outline;
  for (const clip::Path& path : paths) outline.push_back(fromIntegers(path));
  return outline;
}

Path wound(const Path& ring, bool counterClockwise, double tolerance) {
  Path result = simplifiedPath(ring, tolerance);
  if (result.size() < 3) result = ring;
  if ((signedArea(result) > 0) != counterClockwise) std::ranges::reverse(result);
  return result;
}

Outline ringsOf(const Circle& circle, double tolerance) {
  using std::numbers::pi;
  // A multiple of four keeps the circle's mirror symmetries.
  const int sides =
      4 * std::max(3, static_cast<int>(pi / 4 * std::sqrt(circle.radius / (2 * tolerance))));
  const double turn = 2 * pi / sides;
  const double sameAreaRadius = circle.radius * std::sqrt(turn / std::sin(turn));
  Path ring;
  for (int i = 0; i < sides; ++i) {
    ring.push_back(circle.center + sameAreaRadius * Vec2(std::cos(i * turn), std::sin(i * turn)));
  }
  return {ring};
}

Outline ringsOf(const Polygon& polygon, double tolerance) {
  Outline rings{wound(polygon.points, true, tolerance)};
  for (const Path& hole : polygon.holes) rings.push_back(wound(hole, false, tolerance));
  return rings;
}

Outline ringsOf(const Wall& wall, double tolerance) {
  clip::ClipperOffset offset(2, tolerance * integerScale);
  offset.AddPath(toIntegers(simplifiedPath(wall.points, tolerance)), clip::jtRound,
                 clip::etOpenRound);
  clip::Paths paths;
  offset.Execute(paths, wall.thickness / 2 * integerScale);
  return fromIntegers(paths);
}

Outline clipped(clip::ClipType operation, const Outline& subject, const Outline& other) {
  clip::Clipper clipper;
  clipper.AddPaths(toIntegers(subject), clip::ptSubject, true);
  clipper.AddPaths(toIntegers(other), clip::ptClip, true);
  clip::Paths paths;
  clipper.Execute(operation, paths, clip::pftNonZero, clip::pftNonZero);
  return fromIntegers(paths);
}

}  // namespace

Shape shapeInSceneUnits(const Shape& shape, const Units& units) {
  return transformed(shape, Similarity{-units.center, units.center, 1 / units.radius});
}

Outline outlineOf(const Shape& shape, double tolerance) {
  return std::visit(
      Overloaded{[](const HalfPlane&) -> Outline { throw std::logic_error("no finite outline"); },
                 [&](const auto& kind) { return ringsOf(kind, tolerance); }},
      shape);
}

Outline grown(const Outline& outline, double distance) {
  // In half widths, as SVG's default: corners sharper than 29° are bevelled.
  constexpr double longestMitre = 4;
  clip::ClipperOffset offset(longestMitre);
  offset.AddPaths(toIntegers(outline), clip::jtMiter, clip::etClosedPolygon);
  clip::Paths paths;
  offset.Execute(paths, distance * integerScale);
  return fromIntegers(paths);
}

Outline difference(const Outline& kept, const Outline& removed) {
  return clipped(clip::ctDifference, kept, removed);
}

Outline intersection(const Outline& one, const Outline& other) {
  return clipped(clip::ctIntersection, one, other);
}

std::vector<Outline> partsOf(const Outline& outline) {
  clip::Clipper clipper;
  clipper.AddPaths(toIntegers(outline), clip::ptSubject, true);
  clip::PolyTree tree;
  clipper.Execute(clip::ctUnion, tree, clip::pftNonZero, clip::pftNonZero);
  std::vector<Outline> parts;
  for (const clip::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
    if (node->IsHole()) continue;
    Outline& part = parts.emplace_back(1, fromIntegers(node->Contour));
    for (const clip::PolyNode* hole : node->Childs) part.push_back(fromIntegers(hole->Contour));
  }
  return parts;
}

Polygon polygonFrom(Outline part, const Units& units) {
  for (Path& ring : part) {
    for (Vec2& point : ring) point = units.userFromScene(point);
  }
  return {part.front(), {part.begin() + 1, part.end()}};
}

double areaOf(const Outline& outline) {
  double area = 0;
  for (const Path& ring : outline) area += signedArea(ring);
  return area;
}

double perimeterOf(const Outline& outline) {
  double length = 0;
  for (const Path& ring : outline) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      length += glm::distance(ring[i], ring[(i + 1) % ring.size()]);
    }
  }
  return length;
}

double boundaryLength(const Shape& shape) {
  if (const auto* circle = std::get_if<Circle>(&shape)) {
    return 2 * std::numbers::pi * circle->radius;
  }
  double length = 0;
  const auto add = [&](Vec2 from, Vec2 to) { length += glm::distance(from, to); };
  if (const auto* polygon = std::get_if<Polygon>(&shape)) {
    forEachEdge(*polygon, add);
    return length;
  }
  forEachEdge(std::get<Wall>(shape), add);
  return 2 * length;
}

}  // namespace farwave
