#pragma once

#include <optional>
#include <string>

#include "scene/scene.h"

namespace farwave {

// Why the polygon bounds no solid, if it does not: a ring with no area, edges that cross or touch,
// or a hole outside the solid. Its coordinates must be finite. Takes n·log n for n vertices.
std::optional<std::string> findPolygonFault(const Polygon& polygon);

}  // namespace farwave
