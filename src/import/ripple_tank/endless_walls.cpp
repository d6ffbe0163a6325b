#include "import/ripple_tank/endless_walls.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "scene/sectors.h"

namespace farwave::ripple {
namespace {

// A wall of the tank's last row runs along its edge, and not out of it.
constexpr double leastOutwardness = 0.1;
// Any more could not leave room between them.
constexpr std::size_t mostRays = 2 * maxSectors;

// A round end was drawn back by half of the wall's thickness.
bool runsOut(const Tank& tank, Vec2 before, Vec2 end, double thickness) {
  const Vec2 along = glm::normalize(end - before);
  const Vec2 tip = end + along * (thickness / 2 + 1) - (tank.side - 1) / 2.0;
  const int axis = std::abs(tip.x) > std::abs(tip.y) ? 0 : 1;
  return std::abs(tip[axis]) >= (tank.side - 1) / 2.0 &&
         along[axis] * std::copysign(1.0, tip[axis]) > leastOutwardness;
}

std::vector<Obstacle> raysOf(const Tank& tank, const Scene& scene) {
  std::vector<Obstacle> rays;
  for (const Obstacle& obstacle : scene.obstacles) {
    const auto* wall = std::get_if<Wall>(&obstacle.shape);
    if (wall == nullptr || obstacle.boundary == Boundary::Impedance) continue;
    const Path& points = wall->points;
    for (const auto& [before, end] :
         {std::pair{points[1], points.front()}, {points[points.size() - 2], points.back()}}) {
      if (before != end && runsOut(tank, before, end, wall->thickness))
        rays.push_back({Wall{{before, end}, 0, Wall::Infinite::End}, obstacle.boundary});
    }
  }
  return rays;
}

// Lines that meet far outside the tank would make the scene much larger.
bool goTogether(const Tank& tank, const std::vector<Obstacle>& rays) {
  const Scene trial{.obstacles = rays};
  const std::optional<Hub> hub = hubOf(trial);
  if (!hub || findEdgeConflict(trial)) return false;
  return hub->along != Vec2(0) || glm::distance(hub->point, Vec2(tank.side / 2.0)) < tank.side;
}

}  // namespace

void continueWalls(const Tank& tank, Scene& scene) {
  const std::vector<Obstacle> rays = raysOf(tank, scene);
  if (rays.size() > mostRays) return;
  std::vector<Obstacle> chosen = rays;
  for (std::size_t pair = 0; pair < rays.size() * rays.size() && !goTogether(tank, chosen);
       ++pair) {
    chosen = {rays[pair / rays.size()], rays[pair % rays.size()]};
    const Sectors sides = sectorsOf({.obstacles = chosen});
    const auto runsBeside = [&](const Obstacle& ray) {
      return std::abs(glm::dot(infiniteEdgesOf(ray.shape).front().along, sides[0].directionAt(0))) >
             0.999;
    };
    // One wall of a duct would be no better than none.
    if (sides.size() != 2 || std::abs(sides[0].span - sides[1].span) > 1e-3 ||
        std::ranges::count_if(rays, runsBeside) > 2)
      chosen.clear();
  }
  if (goTogether(tank, chosen))
    scene.obstacles.insert(scene.obstacles.end(), chosen.begin(), chosen.end());
}

}  // namespace farwave::ripple
