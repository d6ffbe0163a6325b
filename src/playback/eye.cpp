#include "playback/eye.h"

#include <glm/gtc/quaternion.hpp>

#include "scene/body_geometry.h"
#include "scene/cut_scene.h"
#include "solver/planning/in_space.h"

namespace farwave {
namespace {

glm::dmat3 axesOf(const Stage& stage) {
  if (!stage.orbit) return stage.section.axes();
  const double azimuth = glm::radians(stage.orbit->azimuth);
  const Vec3 toEye =
      Units{}.eventAtInfinity({azimuth, glm::radians(stage.orbit->elevation)}, 0).unit();
  const Vec3 right{-std::sin(azimuth), std::cos(azimuth), 0};
  return glm::mat3_cast(glm::dquat(Vec3(0, 0, 1), stage.vertical)) *
         glm::dmat3(right, glm::cross(toEye, right), toEye);
}

}  // namespace

std::optional<Vec3> Ray::meeting(Vec3 through, Vec3 normal) const {
  constexpr double leastSlant = 0.12;
  const double slant = glm::dot(along, normal);
  if (std::abs(slant) < leastSlant) return std::nullopt;
  return at(glm::dot(through - from, normal) / slant);
}

Stage stageOf(const Scene& scene, std::optional<Section> section) {
  if (!section && scene.view) section = scene.view->section;
  Stage stage{section ? *section : usualSection(scene)};
  stage.depth = unitsInSpace(scene).userFromPlace(Vec3(0))[stage.section.axis];
  if (const Obstacle* ground = groundOf(scene))
    stage.vertical = glm::normalize(std::get<HalfSpace>(*ground->body).direction);
  return stage;
}

Eye::Eye(const Shot& shot)
    : axes_(axesOf(shot.stage.value())),
      pivot_(Section{shot.stage.value().section.axis, shot.stage.value().depth}.placeOf(
          shot.camera.center)),
      size_(shot.size),
      pixelSize_(2 * shot.camera.halfWidth / shot.size.x) {}

// Seen at a slant, a disc that is taller than the picture still fits.
double Eye::reach() const { return pixelSize_ * std::min(0.49 * size_.x, 0.72 * size_.y); }

Vec2 Eye::pixelOf(Vec3 place) const {
  return size_ / 2.0 + Vec2((place - pivot_) * axes_) * Vec2(1, -1) / pixelSize_;
}

Ray Eye::rayAt(Vec2 pixel) const {
  return {pivot_ + axes_ * Vec3((pixel - size_ / 2.0) * Vec2(1, -1) * pixelSize_, 0), -axes_[2]};
}

std::array<Vec3, 2> Eye::arrowAlong(Vec3 heading) const {
  const Vec3 back = -glm::normalize(heading) * reach();
  return {pivot_ + 0.72 * back, pivot_ + 0.56 * back};
}

Shot shotOfSection(const Shot& shot, const Section& section) {
  if (!isOrbiting(shot)) return shot;
  const Eye eye(shot);
  Shot flat = shot;
  flat.camera = {.center = section.flat(eye.pivot()), .halfWidth = eye.reach()};
  flat.size = Size(std::max(1, static_cast<int>(2 * eye.reach() / eye.pixelSize())));
  flat.stage = Stage{section};
  return flat;
}

}  // namespace farwave
