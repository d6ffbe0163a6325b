#pragma once

#include <glm/mat3x3.hpp>

#include "solver/spatial/partition.h"

namespace farwave::spatial {

// The shape operator of the wall that a piece meets, which is positive where the wall is convex. It
// is fitted to how the normals turn, so on a faceted wall it is right in the mean over the cells.
// It is 0 at a sharp edge.
glm::dmat3 curvatureOf(std::span<const Contact> contacts);

}  // namespace farwave::spatial
