#include "scene/incident.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "scene/edge_wave.h"
#include "scene/plane_wave.h"

namespace farwave {

using std::numbers::pi;

double signalOf(const Burst& burst, double cycle, double rise) {
  if (burst.signal) return burst.signal->at(cycle);
  const double ramp =
      rise == 0 ? 1 : std::clamp(std::min(cycle / rise, burst.cycles - cycle), 0.0, 1.0);
  if (ramp == 0) return 0;
  const double carrier = std::sin(2 * pi * (cycle - std::floor(cycle) + burst.phase / 360));
  return ramp == 1 ? carrier : carrier * square(std::sin(pi / 2 * ramp));
}

std::complex<double> phasorOf(const Burst& burst) {
  return std::polar(
      1.0, 2 * pi * (0.25 - burst.phase / 360 + std::fmod(burst.frequency * burst.delay, 1)));
}

// 1 − cos θ, in a form that keeps its digits straight ahead and far away.
double Incident::lagAt(const Event& event) const {
  const Vec3 aside = event.unit() - Vec3(heading, climb);
  return event.retardedTime + event.radius * glm::dot(aside, aside) / 2 + front;
}

double Incident::valueAfter(double lag) const {
  if (!std::isfinite(lag)) return 0;
  return amplitude * (isTone() ? signalOf(burst, burst.frequency * (lag - burst.delay), rise)
                               : std::exp(-square(lag / sigma) / 2));
}

double Incident::litnessAt(const Bearing& bearing) const {
  if (edge) return std::cos((bearing.angle - source.angle) / 2);
  return sectors.empty() || bearing.sector == source.sector ? 1 : -1;
}

double Incident::rayValueAt(const Event& event) const {
  const std::optional<Bearing> bearing = bearingOf(sectors, event.direction, surfaceSlack);
  const bool isLit = sectors.empty() || (bearing && litnessAt(*bearing) > 0);
  return isLit && std::isfinite(event.radius) ? valueAfter(lagAt(event)) : 0;
}

double Incident::valueAt(const Event& event) const {
  const double direct = rayValueAt(event);
  if (!edge) return direct;
  const double litness = litnessAt(bearingOf(sectors, event.direction, pi).value());
  const double lag = event.retardedTime + front;
  if (std::isfinite(event.radius))
    return direct + amplitude * edge->at(lag, event.radius, litness, rise == 0);
  // On the edge of the shadow it has no limit, and this gives the mean of the two sides.
  if (std::abs(litness) < grazingAngle) return 0;
  return amplitude * edge->farAt(lag, litness, rise == 0);
}

std::complex<double> Incident::phasorAt(Vec2 position, std::optional<Bearing> bearing) const {
  const auto delayedBy = [&](double distance) {
    return amplitude * phasorOf(burst) *
           std::polar(1.0, 2 * pi * std::fmod(burst.frequency * (distance - front), 1));
  };
  const std::complex<double> direct = delayedBy(glm::dot(heading, position));
  if (sectors.empty()) return direct;
  const double litness = litnessAt(bearing ? *bearing : bearingOf(sectors, position, pi).value());
  const double radius = glm::length(position);
  return (litness > 0 ? direct : 0) +
         (edge ? delayedBy(radius) * edge->phasorAt(radius, litness) : 0);
}

Vec2 Incident::changingLags() const {
  // Where a Gaussian is below float's rounding.
  constexpr double sigmas = 6;
  if (!isTone()) return {-sigmas * sigma, sigmas * sigma};
  return {burst.start(), burst.delay + (burst.isEndless() ? rise : burst.cycles) / burst.frequency};
}

Burst inSceneUnits(Burst burst, const Units& units) {
  burst.frequency *= units.duration();
  burst.delay /= units.duration();
  return burst;
}

Incident incidentOf(const PlaneWave& wave, const Units& units, double amplitude) {
  const Vec3 heading = units.space == Space::Full ? units.axes * glm::normalize(wave.heading)
                                                  : Vec3(headingOf(wave), 0);
  return {.heading = Vec2(heading),
          .front = glm::dot(heading, units.placeFromUser({wave.through.value(), wave.z})),
          .sigma = wave.sigma / units.radius,
          .amplitude = wave.amplitude / amplitude,
          .burst = inSceneUnits(wave.burst, units),
          .climb = heading.z};
}

std::vector<Incident> incidentsOf(const PlaneWave& wave, const Sectors& sectors, const Units& units,
                                  double amplitude) {
  Incident direct = incidentOf(wave, units, amplitude);
  if (sectors.empty() || grazes(direct.heading, sectors.front())) return {direct};
  direct.sectors = sectors;
  direct.source = bearingOf(sectors, -direct.heading, pi).value();
  const Sector& lit = sectors[direct.source.sector];
  if (lit.surroundsRay())
    direct.edge = std::make_shared<const EdgeWave>(direct.burst, direct.sigma, 1);
  Incident image = direct;
  image.isImage = true;
  image.heading = glm::reflect(direct.heading, leftOf(lit.directionAt(0)));
  image.source.angle = -direct.source.angle;
  if (lit.first == Boundary::Soft) image.amplitude = -direct.amplitude;
  return {direct, image};
}

// In scene units a ground is the plane z = 0.
std::vector<Incident> incidentsOf(const Scene& scene, const Sectors& sectors, const Units& units,
                                  double amplitude) {
  std::vector<Incident> waves;
  const Obstacle* ground = groundOf(scene);
  for (const Source& source : scene.sources) {
    const auto* wave = std::get_if<PlaneWave>(&source);
    if (wave == nullptr) continue;
    std::ranges::move(incidentsOf(*wave, sectors, units, amplitude), std::back_inserter(waves));
    if (ground == nullptr || std::abs(waves.back().climb) < grazingAngle) continue;
    Incident image = waves.back();
    image.isImage = true;
    image.climb = -image.climb;
    if (ground->boundary == Boundary::Soft) image.amplitude = -image.amplitude;
    waves.push_back(image);
  }
  return waves;
}

bool scattersPlaneWaves(const Scene& scene) {
  if (scene.obstacles.size() != 1 || !scene.media.empty()) return scatters(scene);
  const Shape& only = scene.obstacles.front().shape;
  const std::optional<Shape> finite = finitePartOf(only);
  return !isInfinite(only) || (finite && vertexCount(*finite) > 1);
}

}  // namespace farwave
