#include "field/spatial/places.h"

#include "platform/parallel.h"
#include "scene/body_geometry.h"

namespace farwave::spatial {

Places::Places(const Plan& plan, const Stepper& stepper, const EventQuery& query,
               std::vector<int> nodes)
    : plan_(plan),
      hasGround_(groundOf(plan.scene) != nullptr),
      matchingRadius_(stepper.layout().matchingRadius * stepper.layout().frame.cell),
      nodes_(std::move(nodes)) {
  std::vector<Vec3> places;
  for (std::size_t i = 0; i < query.count; ++i) {
    const Event event = query.eventAt(i);
    if (event.radius < matchingRadius_ &&
        indices_.try_emplace(event.placeKey(), places.size()).second)
      places.push_back(event.place());
  }
  receivers_.resize(places.size());
  slopes_.resize(query.needsGradients ? 3 * places.size() : 0);
  const double slack = surfaceTolerance * plan.units.radius;
  parallelRows({0, static_cast<int>(places.size())}, [&](Rows part) {
    for (int i = part.begin; i < part.end; ++i) {
      if (clearanceAt(plan.scene, plan.units.userFromPlace(places[i]), 2 * slack) < -slack)
        continue;
      const Vec3 place = stepper.grid().lattice().fromScene(places[i]);
      receivers_[i].emplace(stepper.grid(), place);
      for (int axis = 0; axis < 3 && query.needsGradients; ++axis)
        slopes_[3 * i + axis] = NodeWeights(slopeWeightsAt(stepper.grid(), place, axis));
    }
  });
}

int Places::indexOf(const Event& event) const {
  constexpr double rounding = 1e-9;
  if (event.radius >= matchingRadius_)
    return hasGround_ && event.height < -surfaceTolerance / event.radius - rounding ? inSolid
                                                                                    : outside;
  const int index = indices_.at(event.placeKey());
  return receivers_[index] ? index : inSolid;
}

Diagnostics Places::warningsOfSolids(const EventQuery& query) const {
  std::size_t buried = 0;
  for (std::size_t i = 0; i + query.aids < query.count && query.warnsOfBuriedPoints; ++i) {
    const Event event = query.eventAt(i);
    buried += std::isfinite(event.radius) && indexOf(event) == inSolid ? 1 : 0;
  }
  const std::size_t points = buried / query.eventsPerPoint;
  if (points == 0) return {};
  return {{Code::PointsInSolid, {}, {1.0 * points, surfaceTolerance * plan_.units.radius}}};
}

}  // namespace farwave::spatial
