#include "kelvin/inversion.h"

#include <cmath>

namespace farwave {

double lift(double height, double radius) { return height / 2 + std::hypot(height / 2, radius); }

double Chart::startRetardedTime(double radius) const {
  const double half = height / 2;
  return apex + half + half * half / (std::hypot(half, radius) + radius);
}

bool Chart::hasStartedAt(const Event& event) const {
  return event.retardedTime >= startRetardedTime(event.radius);
}

// In null coordinates the inversion is two reciprocals: −(τ ∓ |ξ|) = 1/(s ∓ r).
ChartEvent Chart::chartFromEvent(const Event& event) const {
  const double behind = event.retardedTime - apex;
  const double outgoing = 1 / behind;
  const double incoming = 1 / (behind + 2 * event.radius);
  return {event.direction * ((outgoing - incoming) / 2), -(outgoing + incoming) / 2};
}

Event Chart::eventFromChart(const ChartEvent& point) const {
  const double rho = glm::length(point.xi);
  const double behind = 1 / (rho - point.tau);
  return {rho > 0 ? point.xi / rho : Vec2{1, 0}, rho * behind / std::abs(rho + point.tau),
          apex + behind};
}

std::optional<Event> Chart::eventInDomain(const ChartEvent& point) const {
  // A point that was meant to be on the side misses it by the rounding of its digits.
  constexpr double rounding = 1e-12;
  // V tends to a limit at the tip, and has reached it by this s − r.
  constexpr double latest = 1e12;
  const double rho = std::hypot(point.xi.x, point.xi.y);
  const double depth = -point.tau - rho;
  if (!(depth >= -rounding * rho)) return std::nullopt;
  Event event = eventFromChart(point);
  if (depth <= rounding * rho || !std::isfinite(event.radius)) event.radius = INFINITY;
  event.retardedTime = std::min(event.retardedTime, latest);
  if (!(event.time() >= -rounding)) return std::nullopt;
  return event;
}

double Chart::amplitudeAt(const Event& event) const {
  const double behind = event.retardedTime - apex;
  const double ahead = std::isinf(event.radius) ? 2 : behind + 2 * event.radius;
  return 1 / (spreading(space, behind) * spreading(space, ahead));
}

Chart chartOfUnitDisc(Space space) {
  constexpr double height = 2;
  return {-lift(height, 1), height, space};
}

}  // namespace farwave
