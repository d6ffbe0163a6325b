#include "solver/planning/warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "scene/geometry.h"
#include "solver/grid/arithmetic.h"

namespace farwave {
namespace {

bool isSmothered(const Pulse& pulse, const std::vector<Obstacle>& obstacles) {
  const double rounding = 1e-3 * pulse.sigma;
  return std::ranges::any_of(obstacles, [&](const Obstacle& obstacle) {
    return signedDistance(obstacle.shape, pulse.center) <
           (obstacle.boundary == Boundary::Soft ? rounding : -rounding);
  });
}

}  // namespace

std::string nameSeveral(const char* list, std::vector<std::size_t> indices) {
  constexpr std::size_t mostNamed = 4;
  std::ranges::sort(indices);
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  std::string names;
  for (std::size_t i = 0; i < std::min(indices.size(), mostNamed); ++i) {
    names += fmt::format("{}{}[{}]", i > 0 ? ", " : "", list, indices[i]);
  }
  if (indices.size() > mostNamed) names += fmt::format(" and {} more", indices.size() - mostNamed);
  return names;
}

void warnOfCutSources(const Scene& scene, std::vector<std::string>& warnings) {
  std::vector<Bounds> boxes;
  for (const Obstacle& obstacle : scene.obstacles) boxes.push_back(bounds(obstacle.shape));
  std::vector<std::size_t> cut;
  std::vector<std::size_t> smothered;
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    if (std::holds_alternative<PlaneWave>(scene.sources[index])) continue;
    if (const auto* pulse = std::get_if<Pulse>(&scene.sources[index])) {
      if (isSmothered(*pulse, scene.obstacles)) smothered.push_back(index);
      continue;
    }
    const Footprint print = footprint(scene.sources[index]);
    const int steps =
        ceilToInt(std::min(256.0, glm::distance(print.from, print.to) / print.radius));
    bool meets = false;
    for (int step = 0; step <= steps && !meets; ++step) {
      const Vec2 point = print.from + (print.to - print.from) * (1.0 * step / std::max(steps, 1));
      for (std::size_t i = 0; i < boxes.size() && !meets; ++i) {
        meets =
            glm::distance(point, glm::clamp(point, boxes[i].min, boxes[i].max)) < print.radius &&
            signedDistance(scene.obstacles[i].shape, point) < print.radius;
      }
    }
    if (meets) cut.push_back(index);
  }
  if (!cut.empty()) {
    warnings.push_back(nameSeveral("sources", cut) + ": overlaps an obstacle, and is cut by it");
  }
  if (!smothered.empty()) {
    warnings.push_back(nameSeveral("sources", smothered) +
                       ": its centre is inside an obstacle or on a soft one, so it makes no wave");
  }
}

}  // namespace farwave
