#pragma once

#include "scene/scene.h"

namespace farwave {

// The smallest circle around the sources and obstacles. Its centre lies on every mirror line of the
// scene, so that the grid keeps the scene's symmetry, and on the line of every infinite edge.
Circle enclosingCircle(const Scene& scene);

}  // namespace farwave
