#include "app/session/probe_place.h"

#include <fmt/format.h>

#include "scene/geometry.h"

namespace farwave {

std::string ProbePlace::columns() const {
  return hasZ ? fmt::format("{},{},{}", at.x, at.y, at.z) : fmt::format("{},{}", at.x, at.y);
}

std::vector<ProbePlace> probePlacesOf(const Scene& scene) {
  std::vector<ProbePlace> places;
  for (const Vec3 at : probesOf(scene)) places.push_back({at, scene.space == Space::Full});
  return places;
}

}  // namespace farwave
