#include "app/editor/fringes.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "playback/readings.h"
#include "scene/geometry.h"
#include "scene/plane_wave.h"

namespace farwave {

std::optional<YoungsFringes> youngsFringes(const Scene& scene) {
  // A hand-drawn screen that leans by 10° stretches the fringes by 1.5%.
  constexpr double leastSquareness = 0.985;
  const std::optional<double> wavelength = firstWavelength(scene);
  if (!wavelength || !scene.screen || scene.space != Space::Plane) return std::nullopt;
  const auto differs = [&](const Source& source) {
    return burstOf(source) != nullptr &&
           scene.waveSpeed / burstOf(source)->frequency != *wavelength;
  };
  if (std::ranges::any_of(scene.sources, differs)) return std::nullopt;
  const Gauge& screen = *scene.screen;
  for (const Compound& part : scene.parts) {
    const auto* wall = std::get_if<SlitWall>(&part);
    if (wall == nullptr || wall->count < 2) continue;
    const Vec2 origin = wall->pose.center;
    const Vec2 ahead = origin + unitVector(wall->pose.direction);
    const double from = turn(origin, ahead, screen.from);
    const double to = turn(origin, ahead, screen.to);
    if (from * to >= 0 || std::abs(to - from) < leastSquareness * screen.length()) continue;
    const double centre = from / (from - to);
    return YoungsFringes{*wavelength, glm::distance(origin, screen.at(centre)), wall->spacing,
                         centre};
  }
  return std::nullopt;
}

}  // namespace farwave
