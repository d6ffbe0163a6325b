#pragma once

#include <optional>
#include <vector>

#include "scene/geometry.h"

// The shapes that reach infinity: half-planes, and sheets that go straight on.
namespace farwave {

// A ray along which a shape's outline runs to infinity.
struct InfiniteEdge {
  Vec2 from{0, 0};  // the last corner, or any point of an outline that has none
  Vec2 along{1, 0};
};

bool isInfinite(const Shape& shape);
bool hasInfiniteWalls(const Scene& scene);
std::vector<InfiniteEdge> infiniteEdgesOf(const Wall& wall);
std::vector<InfiniteEdge> infiniteEdgesOf(const Shape& shape);

// What is left without the infinite edges. Nothing if that is all there is.
std::optional<Shape> finitePartOf(const Shape& shape);
// A finite shape that is the same within the circle.
Shape cutOffBeyond(const Shape& shape, const Circle& circle);
// Whether it has nothing at y > 0.
bool liesBelowAxis(const Shape& shape);
// A box that holds all of the shape: the whole plane, for an infinite one.
Bounds extentOf(const Shape& shape);

}  // namespace farwave
