#pragma once

#include "math/section.h"
#include "scene/scene.h"

// What a section shows of a scene in full three dimensions.
namespace farwave {

// A body's outlines there. Those of a sheet are walls of no thickness.
std::vector<Shape> outlinesOf(const Body& body, const Section& section);

// A plane scene that is only to be drawn. Each source's z is its height above the section.
Scene cutScene(const Scene& scene, const Section& section);

// One across this axis that passes through the first source, or else through the bodies.
Section sectionAcross(const Scene& scene, int axis);
// The one that shows most: it stands on the ground, and lies along the way that the waves go.
Section usualSection(const Scene& scene);

// Whether a ground holds all of it.
bool isBuried(const Scene& scene, const Section& section);

}  // namespace farwave
