#pragma once

#include <string>
#include <string_view>

#include "scene/scene.h"

namespace farwave {

// An axisymmetric scene whose parts are valid, as one in full three dimensions about the same x
// axis. Its parts become their pieces. Its view, its marks but the probes, and what lies below the
// axis are left out. A scene in full three dimensions stays as it is. Throws InputError for a plane
// one, and for any item that has no counterpart, which it names.
Scene inThreeDimensions(const Scene& scene);

// A formula with each y replaced by an expression for the distance from the axis.
std::string withDistanceForY(std::string_view formula, std::string_view distance);

}  // namespace farwave
