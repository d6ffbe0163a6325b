#include "app/session/viewpoint.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <utility>

#include "app/editor/selection.h"
#include "scene/body_geometry.h"
#include "scene/cut_scene.h"
#include "scene/sectors.h"
#include "solver/planning/in_space.h"

namespace farwave {
namespace {

// A lone source is shown with room for its wave: this many times its own size.
constexpr double leastRadiusInSources = 6;
// With no source but plane waves, what is to be seen lies outside the obstacles.
constexpr double roomAroundRadiators = 2;
// But that room must not make a tone's waves too thin to see.
constexpr double mostWavesPerRadius = 40;

// A view this many times as wide as one that fits shows nothing of the scene.
constexpr double speckFactor = 40;

// A disc that holds the scene. The plan has a tighter one, but the first frame cannot wait for it.
Units discAround(const Scene& scene) {
  Bounds box = bounds(scene);
  if (box.empty()) return {};
  if (scene.screen) {
    box.include(scene.screen->from);
    box.include(scene.screen->to);
  }
  if (scene.space == Space::Axisymmetric) {
    box.max.y = std::max(box.max.y, -box.min.y);
    box.min.y = -box.max.y;
  }
  double radius = std::max(box.size().x, box.size().y) / 2;
  for (const Item item : allItems(scene)) {
    if (item.isMark() || planeWaveOf(scene, item) != nullptr) continue;
    for (const Vec2 point : keyPoints(scene, item)) {
      radius = std::max(radius, glm::distance(point, box.center()));
    }
  }
  if (scene.obstacles.empty() && scene.media.empty() && !scene.sources.empty()) {
    radius = std::max(radius, leastRadiusInSources * footprint(scene.sources.front()).radius);
  }
  const auto isPlane = [](const Source& source) {
    return std::holds_alternative<PlaneWave>(source);
  };
  if (std::ranges::all_of(scene.sources, isPlane)) {
    const double wavelength =
        hasEndlessTone(scene) ? scene.waveSpeed / endlessFrequencies(scene).back() : INFINITY;
    radius = std::clamp(mostWavesPerRadius * wavelength, radius, roomAroundRadiators * radius);
  }
  // A scene that is not valid is shown too, and may reach infinity.
  return radius > 0 && std::isfinite(radius + glm::length(box.center()))
             ? leaningToWater({box.center(), radius}, sectorsOf(scene))
             : Units{};
}

// The same in the coordinates of a section.
Units discAround(const Scene& scene, const Section& section) {
  constexpr double roomAroundBodies = 1.4;
  if (allItems(scene).empty()) return {};
  const Units ball = unitsInSpace(scene);
  const Units disc{section.flat(ball.userFromPlace(Vec3(0))),
                   ball.radius * (scatters(scene) ? roomAroundBodies : leastRadiusInSources / 2)};
  return disc.radius > 0 && std::isfinite(disc.radius + glm::length(disc.center))
             ? leaningToWater(disc, sectorsOf(cutScene(scene, section)))
             : Units{};
}

}  // namespace

std::optional<Stage> Viewpoint::stageFor(CameraMode mode) const {
  std::optional<Stage> stage = stage_;
  if (stage && mode != CameraMode::Fixed) stage->orbit.reset();
  return stage;
}

void Viewpoint::restage(const Scene& scene) {
  stage_.reset();
  if (scene.space == Space::Full) {
    stage_ = stageOf(scene);
    stage_->orbit = scene.view ? scene.view->orbit : Orbit{};
  }
  fit(scene);
}

void Viewpoint::setSection(Section section, const Scene& scene) {
  if (!stage_) return;
  if (const Obstacle* ground = groundOf(scene)) {
    const auto& [through, direction] = std::get<HalfSpace>(ground->body.value());
    if (glm::length(direction) > 0) stage_->vertical = glm::normalize(direction);
    if (isBuried(scene, section)) section.offset = through[section.axis];
  }
  const Vec3 pivot = eye().pivot();
  if (std::exchange(stage_->section, section).axis == section.axis) return;
  fitted_.center = solved_.center = discAround(scene, section).center;
  lookAt(pivot);
}

void Viewpoint::setOrbit(std::optional<Orbit> orbit) {
  if (stage_) stage_->orbit = orbit;
  setMode(CameraMode::Fixed);
}

void Viewpoint::turn(Vec2 draggedPixels) {
  constexpr double degreesInPixel = 0.35;
  if (!stage_ || !stage_->orbit) return;
  Orbit& orbit = *stage_->orbit;
  orbit.azimuth = std::remainder(orbit.azimuth - draggedPixels.x * degreesInPixel, 360);
  orbit.elevation = std::clamp(orbit.elevation + draggedPixels.y * degreesInPixel, -90.0, 90.0);
}

void Viewpoint::lookAt(Vec3 pivot) {
  staysFitted_ = false;
  fixed_.center = stage_.value().section.flat(pivot);
  stage_.value().depth = pivot[stage_.value().section.axis];
}

Camera Viewpoint::cameraFor(CameraMode mode) const {
  if (mode == CameraMode::Follow) return following_.value_or(fixed_);
  Camera camera = fixed_;
  camera.mode = mode;
  return camera;
}

double Viewpoint::fillingRadius() const {
  return fitted_.radius * std::min(1.0, fixed_.halfWidth / cameraFitting(fitted_, size_).halfWidth);
}

bool Viewpoint::hasStrayed(const Camera& camera, const Units& disc) const {
  const Vec2 half = Vec2(size_) / static_cast<double>(size_.x) * camera.halfWidth;
  const Vec2 beyond = glm::abs(camera.center - disc.center) - half;
  return std::max(beyond.x, beyond.y) > disc.radius ||
         camera.halfWidth > speckFactor * cameraFitting(disc, size_).halfWidth;
}

bool Viewpoint::isLost() const {
  return mode_ != CameraMode::WholePlane && hasStrayed(camera(), fitted_) &&
         hasStrayed(camera(), solved_);
}

void Viewpoint::update(Size size, const Plan* plan) {
  size_ = size;
  if (staysFitted_) fixed_ = fitting();
  if (plan == nullptr) return;
  solved_ = plan->units;
  if (followingMoved_) return;
  // From a view that has lost the scene, the front would be missed or too thin to see.
  const bool strayed = hasStrayed(fixed_, fitted_) && hasStrayed(fixed_, solved_);
  following_ =
      cameraFollowing(*plan, strayed ? cameraFitting(solved_, size) : fixed_, size, heading_);
}

void Viewpoint::setMode(CameraMode mode) {
  mode_ = mode;
  followingMoved_ = false;
}

void Viewpoint::setHeading(double heading) {
  heading_ = heading;
  followingMoved_ = false;
}

void Viewpoint::fit(const Scene& scene) {
  if (scene.space != Space::Full) stage_.reset();
  if (stage_) stage_->depth = stageOf(scene, stage_->section).depth;
  fitted_ = stage_ ? discAround(scene, stage_->section) : discAround(scene);
  solved_ = fitted_;
  staysFitted_ = true;
  framed_.reset();
  fixed_ = fitting();
  following_.reset();
  setMode(CameraMode::Fixed);
}

void Viewpoint::frame(const View& view) {
  framed_ = view;
  if (stage_) stage_->depth = view.depth.value_or(stage_->depth);
  // The pace of playing follows the fitted disc.
  fitted_ = {view.center, view.halfWidth / view.aspect};
  fixed_ = fitting();
  setMode(view.camera);
}

Camera Viewpoint::fitting() const {
  return framed_ ? cameraFraming(*framed_, size_) : cameraFitting(fitted_, size_);
}

void Viewpoint::pan(Vec2 draggedPixels) {
  if (mode_ == CameraMode::WholePlane) return;
  if (isOrbiting({.stage = stage()}))
    return lookAt(eye().rayAt(Vec2(size_) / 2.0 - draggedPixels).from);
  Camera& camera = movable();
  camera = panned(camera, size_, draggedPixels);
}

void Viewpoint::zoom(Vec2 aboutPixel, double magnification) {
  if (mode_ == CameraMode::WholePlane) return;
  if (isOrbiting({.stage = stage()})) aboutPixel = Vec2(size_) / 2.0;
  Camera& camera = movable();
  camera = zoomed(camera, size_, aboutPixel, magnification);
}

Camera& Viewpoint::movable() {
  if (mode_ == CameraMode::Follow && following_) {
    followingMoved_ = true;
    return *following_;
  }
  staysFitted_ = false;
  return fixed_;
}

}  // namespace farwave
