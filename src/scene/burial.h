#pragma once

#include <cstddef>
#include <optional>

#include "scene/scene.h"

namespace farwave {

// The first source whose footprint lies wholly inside the union of the obstacles.
std::optional<std::size_t> findBuriedSource(const Scene& scene);

}  // namespace farwave
