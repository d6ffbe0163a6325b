#pragma once

#include <complex>
#include <memory>

#include "scene/scene.h"
#include "scene/sectors.h"

namespace farwave {

Burst inSceneUnits(Burst burst, const Units& units);

// The burst after so many cycles. It fades in over `rise` of them.
double signalOf(const Burst& burst, double cycle, double rise = 1);
// U such that sin(2πf·(t − delay) + phase) = Re(U·e^(−2πift)).
std::complex<double> phasorOf(const Burst& burst);

class EdgeWave;

// A plane wave, in scene units. It is a function of its lag: the time since its front went by.
//
// By an infinite wall it has an image. Each of the two fills one side of a line. At the end of a
// ray, which is then the centre, each has a shadow and an edge wave instead (Sommerfeld, 1896).
struct Incident {
  Vec2 heading{1, 0};
  double front = 0;  // heading·x on the front at t = 0
  double sigma = 0;  // of a pulse
  double amplitude = 1;
  Burst burst = {};
  double rise = 1;  // 0 for a tone that has always sounded

  Sectors sectors = {};  // empty where it fills the plane
  // Whence it comes. An image has its wave's sector, and the opposite angle.
  Bearing source = {};
  bool isImage = false;
  std::shared_ptr<const EdgeWave> edge = {};
  double climb = 0;  // the z of the heading, in full three dimensions

  [[nodiscard]] bool isTone() const { return burst.frequency > 0; }
  [[nodiscard]] double lagAt(const Event& event) const;
  [[nodiscard]] double valueAfter(double lag) const;
  // Positive where it is not in a shadow. It passes through 0 on the edge of a ray's.
  [[nodiscard]] double litnessAt(const Bearing& bearing) const;
  // With its shadow, as geometrical optics has it.
  [[nodiscard]] double rayValueAt(const Event& event) const;
  // These two add the edge wave. At infinity, the first is that wave's far field.
  [[nodiscard]] double valueAt(const Event& event) const;
  // With no bearing, it is that of the position.
  [[nodiscard]] std::complex<double> phasorAt(Vec2 position,
                                              std::optional<Bearing> bearing = {}) const;
  // The lags between which it is neither silent nor settled, and the times when those are in the
  // scene.
  [[nodiscard]] Vec2 changingLags() const;
  [[nodiscard]] Vec2 passing() const { return changingLags() + Vec2(-1, 1) - front; }
};

// The wave must have its `through`. The result is in multiples of the amplitude.
Incident incidentOf(const PlaneWave& wave, const Units& units, double amplitude);

// The same with its image, if it has one.
std::vector<Incident> incidentsOf(const PlaneWave& wave, const Sectors& sectors, const Units& units,
                                  double amplitude);

// Those of all a scene's plane waves.
std::vector<Incident> incidentsOf(const Scene& scene, const Sectors& sectors, const Units& units,
                                  double amplitude);

// Whether a plane wave meets anything but one straight infinite wall. If not, its closed form is
// the whole answer, and the core knows nothing of it.
bool scattersPlaneWaves(const Scene& scene);

// Whether there is anything for a wave to meet.
inline bool scatters(const Scene& scene) {
  return !scene.obstacles.empty() || !scene.media.empty();
}

}  // namespace farwave
