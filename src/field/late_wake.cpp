#include "field/late_wake.h"

#include <numbers>

namespace farwave {
namespace {

using std::numbers::pi;

// The next terms are smaller by the scene's size, and by the sources' duration, over the time.
constexpr double leastAge = 12;
constexpr double leastAgePerDuration = 8;
// With no obstacles to lose, the wake's charts hold out for longer.
constexpr double leastAgeInFreeSpace = 60;

// e^(−z)·(I₀(z)·logarithm − K₀(z)) with z = rate·r, which near the obstacles must be `harmonic`.
// At an infinite radius it is multiplied by √r.
double radialShape(double rate, double radius, double logarithm, double harmonic) {
  const double z = rate * radius;
  constexpr double largeArgument = 20;
  if (z > largeArgument) {
    return logarithm * (1 + 1 / (8 * z)) / std::sqrt(2 * pi * (std::isinf(radius) ? rate : z));
  }
  double sum = harmonic;
  double term = 1;
  for (int k = 1; term > 1e-9; ++k) {
    term *= square(z / (2 * k));
    harmonic -= 1.0 / k;
    sum += term * harmonic;
  }
  return sum * std::exp(-z);
}

}  // namespace

LateWake::LateWake(const Problem& problem, const Terrain& terrain)
    : rooms_(problem.solids, terrain),
      start_((problem.solids.empty() ? leastAgeInFreeSpace : leastAge) +
             leastAgePerDuration * problem.sourcesEnd) {}

std::optional<LateWake> LateWake::of(const Problem& problem, const Terrain& terrain) {
  LateWake wake(problem, terrain);
  const Rooms::Room& outside = wake.rooms_.all().front();
  if (outside.touchesData) return std::nullopt;
  if (outside.touchesSoft) {
    wake.harmonic_ = Harmonic::around(problem.solids);
    if (!wake.harmonic_) return std::nullopt;
  }
  const auto weight = [&](Vec2 position) {
    return wake.harmonic_ ? wake.harmonic_->at(position) : 1;
  };
  wake.moments_ = momentsByRoom(problem.emitters, terrain, wake.rooms_, weight).front();
  if (!wake.harmonic_ && wake.moments_.grossImpulse > 0) return std::nullopt;
  return wake;
}

double LateWake::at(const Event& event) const {
  if (event.radius < 1 && rooms_.at(event.position()) > 0) return 0;
  if (harmonic_) return pastSoftObstacles(event);
  // −M·t/(2π·(t² − r²)^(3/2)), as in free space.
  const double behind = event.retardedTime;
  const double spread = std::isinf(event.radius) ? 1 / std::sqrt(8.0)
                                                 : event.time() / (behind + 2 * event.radius) /
                                                       std::sqrt(behind + 2 * event.radius);
  return -moments_.offset / (2 * pi) * spread / behind / std::sqrt(behind);
}

// The Laplace transform's jump across its cut, at the rate −μ, with L = −ln(μ·capacity·e^γ/2):
//   u = 1/2π·∫ (I₀(μr)·L − K₀(μr))·(impulse − μ·offset)/(L² + π²)·e^(−μt) dμ
double LateWake::pastSoftObstacles(const Event& event) const {
  constexpr double step = 0.4;  // in ln μ
  constexpr int slowestStep = -45;
  constexpr int fastestStep = 8;
  const double harmonic = std::isinf(event.radius) ? 0 : harmonic_->at(event.position());
  double sum = 0;
  for (int i = slowestStep; i <= fastestStep; ++i) {
    const double decay = std::exp(i * step);
    const double rate = decay / event.retardedTime;
    const double logarithm = -std::log(rate / 2) - harmonic_->logCapacity() - std::numbers::egamma;
    sum += radialShape(rate, event.radius, logarithm, harmonic) *
           (moments_.impulse - rate * moments_.offset) / (square(logarithm) + pi * pi) *
           std::exp(-decay) * rate;
  }
  return sum * step / (2 * pi);
}

}  // namespace farwave
