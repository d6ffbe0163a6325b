#include "solver/planning/in_space.h"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "scene/emitter.h"
#include "scene/geometry.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

template <class Visit>
void forEachBody(const Scene& scene, Visit visit) {
  for (std::size_t i = 0; i < scene.obstacles.size(); ++i) {
    if (&scene.obstacles[i] != groundOf(scene))
      visit(*scene.obstacles[i].body, ItemRef{ItemRef::List::Obstacles, i});
  }
  for (std::size_t i = 0; i < scene.media.size(); ++i)
    visit(*scene.media[i].body, ItemRef{ItemRef::List::Media, i});
}

double reachOf(const Sphere& ball, Vec3 centre) {
  return glm::distance(ball.center, centre) + ball.radius;
}

// The middle of the bounding box, unless the method of Bădoiu and Clarkson (2003) does clearly
// better.
Sphere ballAround(const std::vector<Sphere>& balls, Vec3 freedom) {
  const auto farthestOf = [](const std::vector<Sphere>& some, Vec3 centre) {
    return std::ranges::max(some, {}, [&](const Sphere& ball) { return reachOf(ball, centre); });
  };
  Vec3 low(infinity);
  Vec3 high(-infinity);
  for (const Sphere& ball : balls)
    low = glm::min(low, ball.center - ball.radius),
    high = glm::max(high, ball.center + ball.radius);
  const Vec3 middle = (low + high) / 2.0 * freedom;
  std::vector<Sphere> deciding;
  Vec3 centre = middle;
  for (int round = 0; round < 12; ++round) {
    deciding.push_back(farthestOf(balls, centre));
    for (int step = 2; step < 1000; ++step) {
      const Sphere far = farthestOf(deciding, centre);
      const double distance = glm::distance(far.center, centre);
      if (distance > 0)
        centre += (far.center - centre) * freedom * ((1 + far.radius / distance) / step);
    }
  }
  const Sphere plain{middle, reachOf(farthestOf(balls, middle), middle)};
  const Sphere tight{centre, reachOf(farthestOf(balls, centre), centre)};
  return tight.radius < 0.97 * plain.radius ? tight : plain;
}

bool isCut(const Sphere& spot, const Scene& scene) {
  return spot.radius > 0 && std::ranges::any_of(scene.obstacles, [&](const Obstacle& obstacle) {
           return signedDistance(*obstacle.body, spot.center, 4 * spot.radius) < 3 * spot.radius;
         });
}

}  // namespace

Units unitsInSpace(const Scene& scene) {
  Units units{.waveSpeed = scene.waveSpeed, .space = Space::Full};
  const Obstacle* ground = groundOf(scene);
  if (ground != nullptr) {
    const auto& plane = std::get<HalfSpace>(*ground->body);
    units.center = Vec2(plane.through);
    units.centerZ = plane.through.z;
    units.axes = glm::mat3_cast(glm::dquat(glm::normalize(plane.direction), Vec3(0, 0, 1)));
  }
  std::vector<Sphere> balls;
  const auto add = [&](const Sphere& ball) {
    Vec3& centre = balls.emplace_back(Sphere{units.placeFromUser(ball.center), ball.radius}).center;
    if (ground != nullptr) centre.z = std::max(centre.z, 0.0);
  };
  forEachBody(scene, [&](const Body& body, const ItemRef&) { forEachBall(body, add); });
  for (const Source& source : scene.sources) {
    if (const std::optional<Sphere> spot = spotOf(source))
      add({spot->center, gaussianReach * spot->radius});
  }
  const Sphere ball =
      balls.empty() ? Sphere{} : ballAround(balls, {1, 1, ground != nullptr ? 0 : 1});
  const Vec3 centre = units.userFromPlace(ball.center);
  units.center = Vec2(centre);
  units.centerZ = centre.z;
  // A lone point or plane wave has only the length of its waves.
  const std::vector<const Burst*> bursts = burstsOf(scene);
  const auto* wave =
      scene.sources.empty() ? nullptr : std::get_if<PlaneWave>(&scene.sources.front());
  units.radius = ball.radius > 0   ? ball.radius
                 : !bursts.empty() ? scene.waveSpeed / bursts.front()->frequency / 2
                 : wave != nullptr ? wave->sigma
                                   : 1;
  return units;
}

void startPlaneWaves(Scene& scene) {
  for (Source& source : scene.sources) {
    auto* wave = std::get_if<PlaneWave>(&source);
    if (wave == nullptr || wave->through) continue;
    const Vec3 heading = glm::normalize(wave->heading);
    const double edge = nearEdgeOfBodies(scene, heading);
    const auto widthAlong = [&](Vec3 unit) {
      return -nearEdgeOfBodies(scene, unit) - nearEdgeOfBodies(scene, -unit);
    };
    // A body of revolution is reached at the same time as in an axisymmetric scene.
    const Vec3 across = glm::dquat(Vec3(1, 0, 0), heading) * Vec3(0, 1, 0);
    const double gap = std::hypot(widthAlong(heading), widthAlong(across)) / 100 + leadOf(*wave) +
                       scene.waveSpeed * std::max(0.0, -wave->burst.start());
    const Vec3 through = heading * (std::isinf(edge) ? 0 : edge - gap);
    wave->through = Vec2(through);
    wave->z = through.z;
  }
}

void makeRoomInSpace(Plan& plan, double width) {
  bool hasBodies = false;
  forEachBody(plan.scene, [&](const Body&, const ItemRef&) { hasBodies = true; });
  const double margin =
      std::min(1.5 * width, hasBodies ? plan.units.radius / 5 : plan.units.radius);
  double radius = plan.units.radius;
  for (const Source& source : plan.scene.sources) {
    if (const std::optional<Sphere> spot = spotOf(source))
      radius = std::max(
          radius, glm::length(plan.units.placeFromUser(spot->center)) * plan.units.radius + margin);
  }
  plan.units.radius = radius;
}

std::pair<double, ItemRef> finestDetailOf(const Plan& plan) {
  constexpr double cellsPerBodyRadius = 4;
  constexpr double cellsPerSigma = 1.5;
  std::pair<double, ItemRef> finest{infinity, {}};
  const auto note = [&](double cell, const ItemRef& item) {
    if (cell < finest.first) finest = {cell, item};
  };
  forEachBody(plan.scene, [&](const Body& body, const ItemRef& item) {
    note(boundOf(body).radius / cellsPerBodyRadius, item);
  });
  for (std::size_t i = 0; i < plan.scene.sources.size(); ++i) {
    const std::optional<Sphere> spot = spotOf(plan.scene.sources[i]);
    if (spot && isCut(*spot, plan.scene))
      note(spot->radius / cellsPerSigma, {ItemRef::List::Sources, i});
  }
  return finest;
}

std::optional<std::pair<ItemRef, double>> misfitMeshOf(const Plan& plan) {
  // Of the scene's radius. A mesh in the wrong unit is ten times too large or too small, or more.
  constexpr double speck = 0.01;
  constexpr double mostWaves = 100;
  std::optional<std::pair<ItemRef, double>> found;
  forEachBody(plan.scene, [&](const Body& body, const ItemRef& item) {
    const double radius = boundOf(body).radius;
    if (std::holds_alternative<MeshBody>(body) &&
        (radius < speck * plan.units.radius ||
         2 * radius > mostWaves * plan.excitation.shortestWave))
      found = {item, 2 * radius};
  });
  return found;
}

void warnOfBodies(const Scene& scene, Diagnostics& warnings) {
  forEachBody(scene, [&](const Body& body, const ItemRef& item) {
    const auto* own = std::get_if<MeshBody>(&body);
    if (own != nullptr && own->mesh->holesClosed() > 0)
      warnings.push_back({Code::HolesClosed, {item}, {1.0 * own->mesh->holesClosed()}});
  });
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    const std::optional<Sphere> spot = spotOf(scene.sources[i]);
    if (!spot || !isCut(*spot, scene)) continue;
    const bool isPulse = std::holds_alternative<Pulse>(scene.sources[i]);
    if (!isPulse || clearanceAt(scene, spot->center, spot->radius) < -1e-3 * spot->radius)
      warnings.push_back(
          {isPulse ? Code::PulseSmothered : Code::SourceCut, {{ItemRef::List::Sources, i}}});
  }
}

}  // namespace farwave
