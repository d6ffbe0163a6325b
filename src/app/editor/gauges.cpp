#include "app/editor/gauges.h"

#include <glm/geometric.hpp>

namespace farwave {

void setGauge(Scene& scene, GaugeId id, const Gauge& gauge) {
  if (id.tool == Tool::Screen) {
    scene.screen = gauge;
  } else {
    scene.rulers.resize(std::max(scene.rulers.size(), id.index + 1));
    scene.rulers[id.index] = gauge;
  }
}

void eraseGauge(Scene& scene, GaugeId id) {
  if (id.tool == Tool::Screen) {
    scene.screen.reset();
  } else if (id.index < scene.rulers.size()) {
    scene.rulers.erase(scene.rulers.begin() + static_cast<std::ptrdiff_t>(id.index));
  }
}

std::optional<GaugeGrip> gaugeAt(const Scene& scene, const Pointer& pointer) {
  std::optional<GaugeGrip> line;
  for (std::size_t count = scene.rulers.size(), i = count + 1; i-- > 0;) {
    const std::optional<Gauge> gauge = i < count ? scene.rulers[i] : scene.screen;
    if (!gauge) continue;
    const auto grip = [&](GaugeGrip::Part part) {
      return GaugeGrip{{i < count ? Tool::Ruler : Tool::Screen, i}, part, *gauge, pointer.place};
    };
    if (glm::distance(gauge->to, pointer.place) < pointer.reach) return grip(GaugeGrip::Part::To);
    if (glm::distance(gauge->from, pointer.place) < pointer.reach)
      return grip(GaugeGrip::Part::From);
    if (distanceToSegment(pointer.place, gauge->from, gauge->to) < pointer.reach)
      line = grip(GaugeGrip::Part::Whole);
  }
  return line;
}

Vec2 gaugeEndAt(Tool tool, const Pointer& pointer, const Scene& scene) {
  for (const Gauge& ruler : scene.rulers) {
    for (const Vec2 end : {ruler.from, ruler.to}) {
      if (pointer.snaps && glm::distance(end, pointer.place) < pointer.reach) return end;
    }
  }
  const bool nearPoint = keyPointNear(pointer.place, pointer.reach, scene).has_value();
  return snapped(pointer.place,
                 tool == Tool::Screen || nearPoint ? pointer : Pointer{.reach = pointer.reach},
                 scene);
}

Gauge draggedGauge(const GaugeGrip& grip, const Pointer& pointer, const Scene& scene) {
  Gauge gauge = grip.held;
  if (grip.part == GaugeGrip::Part::Whole) {
    Pointer travel = pointer;
    travel.place -= grip.start;
    const Vec2 shift = gaugeEndAt(grip.id.tool, travel, {});
    return {gauge.from + shift, gauge.to + shift};
  }
  const bool movesFrom = grip.part == GaugeGrip::Part::From;
  const Vec2 other = movesFrom ? gauge.to : gauge.from;
  const Vec2 place = gaugeEndAt(grip.id.tool, pointer, scene);
  if (glm::distance(place, other) < pointer.reach) return gauge;
  (movesFrom ? gauge.from : gauge.to) = pointer.shift ? atRoundAngle(other, place) : place;
  return gauge;
}

Gauge usualGauge(Tool tool, Vec2 place, double wavelength) {
  if (tool == Tool::Ruler) return {place, place + Vec2{4 * wavelength, 0}};
  return {place - Vec2{0, 5 * wavelength}, place + Vec2{0, 5 * wavelength}};
}

}  // namespace farwave
