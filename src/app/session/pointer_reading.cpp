#include "app/session/pointer_reading.h"

#include <algorithm>
#include <cmath>

#include "platform/worker.h"
#include "playback/annuli.h"
#include "playback/shown_samples.h"
#include "scene/geometry.h"

namespace farwave {

bool PointerRequest::operator==(const PointerRequest& other) const {
  return solve == other.solve && shot == other.shot && event.direction == other.event.direction &&
         event.radius == other.event.radius && event.retardedTime == other.event.retardedTime;
}

PointerReading measureAtPointer(const PointerRequest& request, const std::stop_token& stop) {
  if (!awaitRest(stop)) return {};
  const Samples samples = sampleShown(request.solve.fullPlan(), request.shot, 1,
                                      [&](std::size_t) { return request.event; }, {.stop = stop});
  if (samples.values.empty()) return {};
  return {samples.values.front(), samples.accuracy.shortfall.has_value()};
}

double roughReadingAt(const Solution& solution, const Shot& shot, const Event& event) {
  const Plan& plan = *solution.plan;
  const Vec2 place = plan.units.userFromScene(event.position());
  const auto buries = [&](const Obstacle& obstacle) { return contains(obstacle.shape, place); };
  if (std::ranges::any_of(plan.scene.obstacles, buries)) return 0;
  const IncidentWaves incident(plan);
  const std::vector<double> delays = delaysOf(plan, shot);
  double sum = 0;
  for (const double delay : delays) {
    const Event moment{event.direction, event.radius, event.retardedTime - delay};
    const double u =
        solution.sample(moment).value_or(NAN) - (shot.scattered ? incident.at(moment) : 0);
    sum += shot.quantity == Quantity::Intensity ? u * u : u;
  }
  return sum / static_cast<double>(delays.size());
}

}  // namespace farwave
