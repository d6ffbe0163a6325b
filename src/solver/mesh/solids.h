#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "scene/outline.h"

namespace farwave {

// In scene units. Obstacles grow by this much before they are joined, so that two which share an
// edge are one solid however it was rounded, and so that a sheet has two faces.
inline constexpr double sealWidth = 1e-6;

Outline sealedOutline(Shape shape, double tolerance);

// One ring of the union of the obstacles, with the solid on its left.
struct SolidRing {
  Path points;
  std::vector<int> owners;  // of the edge that leaves each point, as an index of an obstacle
};

// Where obstacles coincide, the later owns the edge. Those with one `kind` are interchangeable as
// owners. The chords of a curve stray by up to `tolerance`. All is in scene units.
std::vector<SolidRing> unionOfObstacles(std::span<const Shape> shapes, std::span<const int> kinds,
                                        double tolerance, const std::stop_token& stop);

}  // namespace farwave
