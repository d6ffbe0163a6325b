#include "render/cutaway_view.h"

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <numbers>

#include "scene/geometry.h"

namespace farwave {
namespace {

// The section is shrunk, so that little of it leaves the picture when it is turned.
constexpr double sectionShrink = 0.95;
// The bodies are drawn this much finer, which smooths their edges, unless the pixels are fine.
constexpr int bodyOversampling = 2;
constexpr int widestOversampled = 2048;
// In widths of the picture.
constexpr double halfDepthOfView = 8;
constexpr double thinnestFace = 2.5;  // pixels

// Its columns point right, up and to the eye.
glm::dmat3 eyeAxesOf(CutawayAngles angles) {
  const glm::dvec3 right{std::cos(angles.azimuth), std::sin(angles.azimuth), 0};
  const double level = std::cos(angles.elevation);
  const glm::dvec3 toEye{right.y * level, -right.x * level, std::sin(angles.elevation)};
  return {right, glm::cross(toEye, right), toEye};
}

// Only the coverage is wanted, so media go with the obstacles.
std::vector<Obstacle> cutFacesOf(const Scene& scene, double pixelSize) {
  std::vector<Obstacle> faces;
  for (const Medium& medium : scene.media) faces.push_back({medium.shape});
  for (const Obstacle& obstacle : scene.obstacles) {
    faces.push_back({obstacle.shape});
    if (isSheet(obstacle.shape))
      std::get<Wall>(faces.back().shape).thickness = thinnestFace * pixelSize;
  }
  return faces;
}

}  // namespace

void CutawayView::drawBodies(const Staging& staging) {
  constexpr double pi = std::numbers::pi;
  const Size size = staging.size;
  const Projection section({staging.camera, 0, size}, {});
  surface_.setScene(staging.scene, section, staging.look);
  const glm::dmat3 axes = eyeAxesOf(staging.angles);
  const glm::dmat3 view = glm::transpose(glm::dmat3(axes[0] * (2 * sectionShrink / size.x),
                                                    axes[1] * (-2 * sectionShrink / size.y),
                                                    axes[2] / (-halfDepthOfView * size.x)));
  const Size fine = size * (size.x > widestOversampled ? 1 : bodyOversampling);
  above_.resize(fine);
  below_.resize(fine);
  surface_.draw({0, pi / 2}, view, axes[2], above_);
  surface_.draw({pi, 2 * pi}, view, axes[2], below_);

  coverage_.draw(cutFacesOf(staging.scene, section.pixelSize()), section);
  solid_.upload(size, coverage_.pixels().data());
}

DrawReport CutawayView::draw(const Scene& scene, const Shot& shot, CutawayAngles angles,
                             const Look& look, Placement placement,
                             const DrawSection& drawSection) {
  const Viewport viewport = viewportAt(placement, shot.size);
  section_.resize(shot.size);
  section_.viewport().bind();
  DrawReport report = drawSection({{0, 0}, shot.size.y});
  if (Staging staging{scene, shot.camera, shot.size, angles, look}; staging != staged_) {
    drawBodies(staging);
    staged_ = std::move(staging);
  }

  const glm::dmat3 axes = eyeAxesOf(angles);
  program_.use(viewport);
  program_.set("section", 0, section_.texture());
  program_.set("solid", 1, solid_);
  program_.set("above", 2, above_.texture());
  program_.set("below", 3, below_.texture());
  program_.set("size", Vec2(shot.size));
  program_.set("right", axes[0] / sectionShrink);
  program_.set("up", axes[1] / sectionShrink);
  program_.set("toEye", axes[2]);
  program_.set("axis", -shot.camera.center.y / shot.camera.halfWidth * shot.size.x / 2);
  program_.set("ink", inksOf(look).text);
  program_.set("calm", inksOf(look).background);
  program_.set("surround", inksOf(look).surround);
  rectangles_.cover(shot.size, Blend::Replace);
  return report;
}

}  // namespace farwave
