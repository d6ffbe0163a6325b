#pragma once

#include <complex>

#include "scene/scene.h"

namespace farwave {

// The burst after so many cycles. It fades in over `rise` of them.
double signalOf(const Burst& burst, double cycle, double rise = 1);
// U such that sin(2πf·(t − delay) + phase) = Re(U·e^(−2πift)).
std::complex<double> phasorOf(const Burst& burst);

// A plane wave, in scene units. It is a function of its lag: the time since its front went by.
struct Incident {
  Vec2 heading{1, 0};
  double front = 0;  // heading·x on the front at t = 0
  double sigma = 0;  // of a pulse
  double amplitude = 1;
  Burst burst = {};
  double rise = 1;  // 0 for a tone that has always sounded

  [[nodiscard]] bool isTone() const { return burst.frequency > 0; }
  [[nodiscard]] double lagAt(const Event& event) const;
  [[nodiscard]] double valueAfter(double lag) const;
  [[nodiscard]] std::complex<double> phasorAt(Vec2 position) const;
  // The lags between which it is neither silent nor settled, and the times when those are in the
  // scene.
  [[nodiscard]] Vec2 changingLags() const;
  [[nodiscard]] Vec2 passing() const { return changingLags() + Vec2(-1, 1) - front; }
};

// The wave must have its `through`. The result is in multiples of the amplitude.
Incident incidentOf(const PlaneWave& wave, const Units& units, double amplitude);

// Whether a plane wave meets anything. If not, the core knows nothing of it.
inline bool scatters(const Scene& scene) {
  return !scene.obstacles.empty() || !scene.media.empty();
}

}  // namespace farwave
