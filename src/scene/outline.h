#pragma once

#include <vector>

#include "math/event.h"
#include "scene/scene.h"

// Regions of the plane as polygons, in scene units.
namespace farwave {

// Rings that do not cross. Those around holes run clockwise, the others counter-clockwise.
using Outline = std::vector<Path>;

// In cells. The chords stray to both sides, so a wave feels far less than this.
inline constexpr double chordTolerance = 1e-3;

Shape shapeInSceneUnits(const Shape& shape, const Units& units);

// Of a finite shape. Curves become chords that stray by about `tolerance`, as much inward as
// outward.
Outline outlineOf(const Shape& shape, double tolerance);

// The union of possibly overlapping outlines, moved outward; inward for a negative distance.
// Corners stay sharp unless they are very acute.
Outline grown(const Outline& outline, double distance);

Outline difference(const Outline& kept, const Outline& removed);
Outline intersection(const Outline& one, const Outline& other);

// Each connected part: its outer ring, then its holes.
std::vector<Outline> partsOf(const Outline& outline);

// One such part, in the user's units.
Polygon polygonFrom(Outline part, const Units& units);

double areaOf(const Outline& outline);
double perimeterOf(const Outline& outline);
// About the length of a finite shape's outline, without making it.
double boundaryLength(const Shape& shape);

}  // namespace farwave
