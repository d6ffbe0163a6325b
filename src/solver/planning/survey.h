#pragma once

#include <limits>
#include <string>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// What the sources and the boundary data ask of a solve, in the user's units.
struct Survey {
  // The σ of the pulse that would be as hard to resolve as the hardest of them.
  double width = std::numeric_limits<double>::infinity();
  std::string narrowest;  // which one that is, as the scene file names it
  double amplitude = 0;
  double end = 0;  // when all are silent
  std::vector<std::string> warnings;

  [[nodiscard]] double shortestWave() const;
};

// Formulas are sampled on the scale of the scene's radius.
Survey surveySources(const Scene& scene, double radius);

}  // namespace farwave
