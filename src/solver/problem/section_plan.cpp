#include "solver/problem/section_plan.h"

#include <utility>

#include "scene/cut_scene.h"

namespace farwave {

Plan cutPlan(Plan whole) {
  const Section section = whole.options.section.value();
  Plan plan = std::move(whole);
  plan.whole = std::make_shared<const Whole>(
      Whole{std::exchange(plan.scene, cutScene(plan.scene, section)), plan.units, plan.incidents});
  plan.units = {section.flat(plan.units.userFromPlace(Vec3(0))), plan.units.radius,
                plan.units.waveSpeed, Space::Full};
  const Embedding embedding(plan);
  for (Incident& wave : plan.incidents) {
    const Vec3 heading = Vec3(wave.heading, wave.climb) * embedding.axes;
    wave.heading = Vec2(heading);
    wave.climb = heading.z;
    wave.front -= heading.z * embedding.height;
  }
  return plan;
}

Plan wholeOf(Plan plan) {
  if (const std::shared_ptr<const Whole> whole = std::exchange(plan.whole, nullptr)) {
    plan.scene = whole->scene;
    plan.units = whole->units;
    plan.incidents = whole->incidents;
  }
  return plan;
}

Embedding::Embedding(const Plan& section)
    : axes(section.whole->units.axes * section.options.section.value().axes()),
      height(
          -section.options.section.value().heightOf(section.whole->units.userFromPlace(Vec3(0))) /
          section.units.radius) {}

Event Embedding::operator()(const Event& event) const {
  if (std::isinf(event.radius))
    return Event::towards(axes * event.unit(), INFINITY, event.retardedTime);
  const Vec3 place = event.place() + Vec3(0, 0, height);
  const double radius = std::hypot(std::hypot(place.x, place.y), place.z);
  if (radius == 0) return Event::inSpace(place, event.time());
  // The difference of the two radii, with no cancellation.
  const double further = height * (2 * place.z - height) / (radius + event.radius);
  return Event::towards(axes * (place / radius), radius, event.retardedTime - further);
}

}  // namespace farwave
