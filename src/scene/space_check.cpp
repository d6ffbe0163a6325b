#include "scene/space_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "scene/body_geometry.h"
#include "scene/formula.h"
#include "scene/geometry.h"
#include "scene/plane_wave.h"
#include "scene/profile.h"

namespace farwave {
namespace {

using Objection = std::optional<std::pair<std::string, std::string>>;  // a key and a cause

Objection objectionTo(const Obstacle& obstacle, const Scene& scene) {
  if (!obstacle.body)
    return {{"shape", R"(in "3d" it is a sphere, a box, a mesh or a half_space)"}};
  if (std::holds_alternative<HalfSpace>(*obstacle.body) && &obstacle != groundOf(scene))
    return {{"shape", "a scene has one half_space at most"}};
  if (obstacle.value.empty()) return std::nullopt;
  try {
    if (!Formula(obstacle.value, Space::Full).usesTime() && obstacle.isDriven())
      return std::nullopt;
  } catch (const InputError& error) {
    return {{"value", error.what()}};
  }
  return {
      {"value",
       R"(in "3d" it is a formula in x, y and z, and a "frequency" or a "signal" says how it varies in time)"}};
}

Objection objectionTo(const Medium& medium, const Scene& /*scene*/) {
  if (!medium.body) return {{"shape", R"(in "3d" it is a sphere, a box or a mesh)"}};
  if (!plainSpeed(medium, 1)) return {{"speed", R"(must be a number in "3d")"}};
  if (!medium.densityProfile.empty()) return {{"density", R"(must be a number in "3d")"}};
  if (isLossy(medium)) return {{"attenuation", R"(a medium has no loss in "3d"; set it to 0)"}};
  const auto* own = std::get_if<MeshBody>(&*medium.body);
  if (own != nullptr && own->mesh->hasSheet())
    return {{"shape", "the mesh is open, and a sheet holds no medium; close its holes"}};
  return std::nullopt;
}

Objection objectionTo(const PlaneWave& wave, const Scene& scene) {
  const Vec3 heading = glm::normalize(wave.heading);
  if (const Obstacle* ground = groundOf(scene)) {
    const double climb =
        glm::dot(heading, glm::normalize(std::get<HalfSpace>(*ground->body).direction));
    if (climb >= grazingAngle)
      return {{"direction", "it would come out of the half_space; turn it towards that"}};
    if (climb > -grazingAngle && ground->boundary == Boundary::Soft)
      return {{"direction",
               "it runs along a soft half_space, where its reflection cancels it; turn it towards "
               "that"}};
  }
  if (!wave.through) return std::nullopt;
  const double start = glm::dot(heading, Vec3(*wave.through, wave.z));
  const double excess =
      start + leadOf(wave) - scene.waveSpeed * wave.burst.delay - nearEdgeOfBodies(scene, heading);
  if (excess <= 1e-12 * (std::abs(start) + leadOf(wave))) return std::nullopt;
  return {{"through", fmt::format("the front has already reached an obstacle or a medium at t = 0; "
                                  "start it over {:.3g} further back",
                                  1.01 * excess)}};
}

// A point may lie on a surface, as nearly as a table of its digits can say.
Objection objectionTo(const Source& source, const Scene& scene) {
  constexpr double rounding = 1e-3;
  if (const auto* wave = std::get_if<PlaneWave>(&source)) return objectionTo(*wave, scene);
  const std::optional<Sphere> spot = spotOf(source);
  if (!spot) return {{"kind", R"(in "3d" it is a pulse, a tone, a point or a plane wave)"}};
  const double size = glm::length(bounds(scene).size());
  for (const Obstacle& obstacle : scene.obstacles) {
    const auto* outline = std::get_if<Circle>(&obstacle.shape);
    const double depth =
        std::max(3 * spot->radius, rounding * (outline != nullptr ? outline->radius : size / 1e3));
    if (signedDistance(*obstacle.body, spot->center, 2 * depth) >= -depth) continue;
    const std::string hint =
        std::holds_alternative<MeshBody>(*obstacle.body) && outline != nullptr
            ? fmt::format(R"(, or give the mesh, which is {:.3g} across, another "scale")",
                          2 * outline->radius)
            : "";
    return {{"", "the source lies wholly inside an obstacle; move it out" + hint}};
  }
  return std::nullopt;
}

template <class Item>
std::optional<SceneFault> firstFaultOf(SceneFault::Part part, const std::vector<Item>& items,
                                       const Scene& scene) {
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (const Objection found = objectionTo(items[index], scene))
      return SceneFault{part, index, found->first, found->second};
  }
  return std::nullopt;
}

}  // namespace

std::optional<SceneFault> findFaultInSpace(const Scene& scene, SceneCheck check) {
  std::optional<SceneFault> fault =
      firstFaultOf(SceneFault::Part::Obstacles, scene.obstacles, scene);
  if (!fault) fault = firstFaultOf(SceneFault::Part::Media, scene.media, scene);
  if (!fault && check == SceneCheck::Solvable)
    fault = firstFaultOf(SceneFault::Part::Sources, scene.sources, scene);
  return fault;
}

}  // namespace farwave
