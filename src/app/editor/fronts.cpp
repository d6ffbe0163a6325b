#include "app/editor/fronts.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "app/editor/snapping.h"
#include "scene/plane_wave.h"
#include "scene/space_check.h"

namespace farwave {

double distanceToFront(const PlaneWave& wave, const Scene& scene, Vec2 place, double reach) {
  const Vec2 start = startOf(wave, scene);
  const Vec2 heading = headingOf(wave);
  return std::min(std::abs(glm::dot(place - start, heading)),
                  distanceToSegment(place, start, start + heading * (arrowReaches * reach)));
}

double directionOf(Vec2 heading) {
  return roundedTo(glm::degrees(std::atan2(heading.y, heading.x)), 0.1);
}

Scene withFrontsClear(Scene scene) {
  if (scene.space == Space::Full) {
    // There a front with no place of its own starts just short of the bodies.
    for (auto fault = findFaultInSpace(scene, SceneCheck::Solvable);
         fault && fault->key == "through"; fault = findFaultInSpace(scene, SceneCheck::Solvable))
      std::get<PlaneWave>(scene.sources[fault->index]).through.reset();
    return scene;
  }
  for (Source& source : scene.sources) {
    auto* wave = std::get_if<PlaneWave>(&source);
    if (wave == nullptr || !wave->through || !findFrontFault(*wave, scene)) continue;
    PlaneWave unplaced = *wave;
    unplaced.through.reset();
    const Vec2 heading = headingOf(*wave);
    *wave->through += heading * glm::dot(heading, startOf(unplaced, scene) - *wave->through);
  }
  return scene;
}

}  // namespace farwave
