#include "render/orbit_labels.h"

#include "playback/number_labels.h"
#include "render/marks.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

void paintTripod(Painter& painter, const Shot& shot, const Look& look) {
  constexpr double longestArm = 48;
  const double scale = painter.scale();
  if (!look.axes || shot.size.x < 260 * scale || shot.size.y < 200 * scale) return;
  const Eye eye(shot);
  const Inks inks = inksOf(look);
  const double length = roundStep(longestArm * scale * eye.pixelSize() / 2.5);
  const Vec2 corner{68 * scale, shot.size.y - 76 * scale};
  for (int axis = 0; axis < 3; ++axis) {
    const Vec2 arm = eye.pixelOf(eye.pivot() + glm::dmat3(length)[axis]) - eye.pixelOf(eye.pivot());
    painter.line(corner, corner + arm, 1.2, inks.faint);
    if (glm::length(arm) > 4 * scale)
      painter.text(std::string(1, "xyz"[axis]), corner + arm + glm::normalize(arm) * (8 * scale),
                   {inks.text, {0.5, 0.5}});
  }
  painter.text("each " + quantityLabel(length, Dimension::Length, look.measures.isSi),
               {corner.x, shot.size.y - 16 * scale}, {inks.faint, {0.5, 0.5}, 11});
}

}  // namespace

void paintOrbitLabels(Painter& painter, const Shot& shot, const Look& look, const Scene& scene) {
  const Eye eye(shot);
  const Projection screen({{.halfWidth = shot.camera.halfWidth}, 0, shot.size}, {});
  const auto seen = [&](Vec3 place) { return Vec2((place - eye.pivot()) * eye.axes()); };
  Scene marks;
  for (const Vec3 probe : probesOf(scene)) marks.probes.push_back(seen(probe));
  for (const Source& source : scene.sources) {
    const auto* wave = std::get_if<PlaneWave>(&source);
    if (wave == nullptr || !look.sources) continue;
    const auto [tail, tip] = eye.arrowAlong(wave->heading);
    if (glm::distance(seen(tail), seen(tip)) > eye.pixelSize())
      marks.arrows.push_back({seen(tail), seen(tip)});
  }
  paintMarks(painter, screen, look, marks);
  paintTripod(painter, shot, look);
}

}  // namespace farwave
