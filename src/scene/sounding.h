#pragma once

#include "scene/geometry.h"

namespace farwave {

// Takes out the sources and the values for which `keeps` is false. It is given each one's burst, or
// null.
template <class Keeps>
Scene sounding(Scene scene, Keeps keeps) {
  std::vector<Source> sources;
  for (Source& source : scene.sources) {
    if (keeps(burstOf(source))) sources.push_back(source);
  }
  scene.sources = std::move(sources);
  for (Obstacle& obstacle : scene.obstacles) {
    if (keeps(obstacle.isDriven() ? &obstacle.burst : nullptr)) continue;
    obstacle.value.clear();
    obstacle.burst = {};
  }
  return scene;
}

}  // namespace farwave
