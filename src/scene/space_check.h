#pragma once

#include "scene/validate.h"

namespace farwave {

// For a scene in full three dimensions whose numbers are sound.
std::optional<SceneFault> findFaultInSpace(const Scene& scene, SceneCheck check);

}  // namespace farwave
