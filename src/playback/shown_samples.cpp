#include "playback/shown_samples.h"

#include <glm/common.hpp>

#include "field/tolerance.h"
#include "playback/annuli.h"
#include "playback/projection.h"
#include "scene/geometry.h"
#include "scene/infinite.h"
#include "solver/problem/incident_waves.h"

namespace farwave {
namespace {

void removeIncidentWaves(const Plan& plan, const EventQuery& query, std::vector<double>& values) {
  const IncidentWaves incident(plan);
  if (incident.waves().empty()) return;
  const std::vector<Obstacle>& obstacles = plan.scene.obstacles;
  std::vector<Bounds> boxes;
  boxes.reserve(obstacles.size());
  for (const Obstacle& obstacle : obstacles) boxes.push_back(extentOf(obstacle.shape));
  const auto isBuried = [&](Vec2 place) {
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (glm::clamp(place, boxes[i].min, boxes[i].max) == place &&
          contains(obstacles[i].shape, place))
        return true;
    }
    return false;
  };
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Event event = query.eventAt(i);
    if (values[i] != 0 || !isBuried(plan.units.userFromScene(event.position())))
      values[i] -= incident.at(event);
  }
}

}  // namespace

Samples sampleShown(const Plan& plan, const Shot& shot, std::size_t count,
                    const std::function<Event(std::size_t)>& eventAt, const SolveControl& control) {
  const std::vector<double> delays = delaysOf(plan, shot);
  const std::size_t moments = delays.size();
  const auto momentAt = [&](std::size_t i) {
    Event event = eventAt(i / moments);
    event.retardedTime -= delays[i % moments];
    return event;
  };
  const EventQuery query{.count = count * moments,
                         .eventAt = momentAt,
                         .eventsPerPoint = static_cast<int>(moments),
                         .warnsOfBuriedPoints = false};
  Samples samples = sampleEvents(plan, query, control);
  std::vector<double>& values = samples.values;
  if (shot.scattered) removeIncidentWaves(plan, query, values);
  if (shot.quantity == Quantity::Displacement || values.empty()) return samples;
  for (std::size_t point = 0; point < count; ++point) {
    double sum = 0;
    for (std::size_t i = point * moments; i < (point + 1) * moments; ++i)
      sum += values[i] * values[i];
    values[point] = sum / static_cast<double>(moments);
  }
  values.resize(count);
  samples.errors.clear();
  return samples;
}

// By the plastic number's sequence, which lines up with no wave.
std::vector<Event> eventsSpreadOver(const Plan& plan, std::span<const Shot> shots) {
  constexpr std::size_t count = 256;
  constexpr double plastic = 1.324717957244746;
  std::vector<Event> events;
  for (std::size_t i = 0; i < count; ++i) {
    const Shot& shot = shots[i * shots.size() / count];
    const Vec2 share = glm::fract(0.5 + static_cast<double>(i) / Vec2(plastic, plastic * plastic));
    if (const auto event = Projection(shot, plan.units).eventAt(share * Vec2(shot.size)))
      events.push_back(*event);
  }
  return events;
}

}  // namespace farwave
