#include "solver/planning/warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "scene/geometry.h"
#include "solver/grid/arithmetic.h"

namespace farwave {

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
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    if (std::holds_alternative<PlaneWave>(scene.sources[index])) continue;
    Footprint print = footprint(scene.sources[index]);
    // A pulse flows round a wall, unless it starts inside.
    if (std::holds_alternative<Pulse>(scene.sources[index])) print.radius *= -1e-3;
    const int steps =
        ceilToInt(std::min(256.0, glm::distance(print.from, print.to) / std::abs(print.radius)));
    bool meets = false;
    for (int step = 0; step <= steps && !meets; ++step) {
      const Vec2 point = print.from + (print.to - print.from) * (1.0 * step / std::max(steps, 1));
      for (std::size_t i = 0; i < boxes.size() && !meets; ++i) {
        meets = glm::distance(point, glm::clamp(point, boxes[i].min, boxes[i].max)) <
                    std::abs(print.radius) &&
                signedDistance(scene.obstacles[i].shape, point) < print.radius;
      }
    }
    if (meets) cut.push_back(index);
  }
  if (!cut.empty()) {
    warnings.push_back(nameSeveral("sources", cut) + ": overlaps an obstacle, and is cut by it");
  }
}

}  // namespace farwave
