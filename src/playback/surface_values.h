#pragma once

#include <functional>

#include "playback/camera.h"
#include "playback/solution.h"

namespace farwave {

struct SurfaceValues {
  std::shared_ptr<const SurfaceNodes> nodes = {};  // null where the surfaces are calm, or not known
  std::vector<float> values = {};                  // u or, for an intensity, √2 times its root
};

// The wave about the obstacles, at the time of a shot of a section. `detailOf` gives a solved
// slab's volumes, or null.
SurfaceValues surfaceValuesOf(
    const Solution& solution, const Shot& shot,
    const std::function<std::shared_ptr<const SlabVolumes>(int index)>& detailOf);

}  // namespace farwave
