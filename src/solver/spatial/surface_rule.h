#pragma once

#include <vector>

#include "scene/scene.h"

namespace farwave::spatial {

// One side of a small part of an obstacle's true surface, in the user's units.
struct SurfaceSample {
  Vec3 place;   // where its value is concentrated
  Vec3 normal;  // away from the obstacle
  double area;
  double value;  // the mean
};

// A quadrature of a formula, in parts of at most this size, over all of an obstacle's surface that
// no solid buries. Of faces in one place, the latest obstacle's holds.
std::vector<SurfaceSample> surfaceRuleOf(const Scene& scene, int obstacle, const std::string& value,
                                         double size);

}  // namespace farwave::spatial
