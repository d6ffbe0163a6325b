#include "solver/planning/warnings.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <set>

#include "math/arithmetic.h"
#include "scene/geometry.h"
#include "scene/infinite.h"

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

void warnOfCutSources(const Scene& scene, Diagnostics& warnings) {
  std::vector<Bounds> boxes;
  for (const Obstacle& obstacle : scene.obstacles) boxes.push_back(extentOf(obstacle.shape));
  std::vector<ItemRef> cut;
  std::vector<ItemRef> smothered;
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    if (footprint(scene.sources[index]).radius == 0) continue;
    if (const auto* pulse = std::get_if<Pulse>(&scene.sources[index])) {
      if (isSmothered(*pulse, scene.obstacles))
        smothered.push_back({ItemRef::List::Sources, index});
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
    if (meets) cut.push_back({ItemRef::List::Sources, index});
  }
  if (!cut.empty()) warnings.push_back({Code::SourceCut, cut});
  if (!smothered.empty()) warnings.push_back({Code::PulseSmothered, smothered});
}

void warnOfUnfitImpedances(const Scene& scene, Diagnostics& warnings) {
  constexpr double noticeable = 0.02;
  std::set<const MeasuredImpedance*> seen;
  for (std::size_t index = 0; index < scene.obstacles.size(); ++index) {
    const Obstacle& obstacle = scene.obstacles[index];
    if (obstacle.boundary != Boundary::Impedance || !obstacle.measured ||
        !seen.insert(obstacle.measured.get()).second)
      continue;
    if (const auto [frequency, misfit] = obstacle.measured->worstMisfit(); misfit > noticeable)
      warnings.push_back({Code::ImpedanceUnfit,
                          {{ItemRef::List::Obstacles, index, "impedance"}},
                          {frequency, 100 * misfit}});
  }
}

}  // namespace farwave
