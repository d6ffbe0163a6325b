#include "support/exact_floor.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "support/pulse_spectrum.h"

// By images, u is the free field of the cut Gaussian at the place, plus or minus that at its mirror
// image. A cut has no quickly falling spectrum, so this stays in time, with Poisson's formula. If
// M(R) is the mean of the cut Gaussian on the circle of radius R about the place, then
//   u = ∫₀^t R·M(R) ∫₀^acosh(t/R) b(t − R·cosh η) dη dR
namespace farwave {
namespace {

using std::numbers::pi;

class CutGaussian {
 public:
  CutGaussian(Vec2 center, double sigma, Vec2 place)
      : offset_(center - place), distance_(glm::length(offset_)), sigma_(sigma), height_(place.y) {}

  // Radii up to the last, split where the circle touches the floor.
  [[nodiscard]] Rule radii(double last, double panel) const {
    const double begin = std::max({0.0, -height_, distance_ - pulseReach * sigma_});
    const double end = std::min(last, distance_ + pulseReach * sigma_);
    const double touch = std::min(std::max(height_, begin), end);
    panel = std::min(panel, sigmasPerPanel * sigma_);
    Rule rule = clusteredRule(begin, touch, panel);
    for (const Abscissa node : clusteredRule(touch, end, panel)) rule.push_back(node);
    return rule;
  }

  [[nodiscard]] double meanAt(double radius) const {
    // Angles are from the vertical. The arc in the fluid is |φ| < open.
    const double open = std::acos(std::clamp(-height_ / radius, -1.0, 1.0));
    const double seen =
        2 * std::asin(std::min(1.0, pulseReach * sigma_ / (2 * std::sqrt(radius * distance_))));
    double mean = 0;
    for (const double lap : {-2 * pi, 0.0, 2 * pi}) {
      const double towards = std::atan2(offset_.x, offset_.y) + lap;
      for (const Abscissa phi :
           gaussRule(std::max(-open, towards - seen), std::min(open, towards + seen), seen)) {
        const Vec2 direction{std::sin(phi.at), std::cos(phi.at)};
        mean += phi.weight / (2 * pi) * gaussianAt(radius * direction);
      }
    }
    return mean;
  }

 private:
  [[nodiscard]] double gaussianAt(Vec2 x) const {
    return std::exp(-glm::dot(x - offset_, x - offset_) / (2 * sigma_ * sigma_));
  }

  Vec2 offset_;
  double distance_;
  double sigma_;
  double height_;
};

// The integral over η, in cycles, and split where the window's curvature jumps.
double burstFrom(const Burst& burst, double radius, double t) {
  const double now = burst.frequency * (t - burst.delay);
  const double flight = burst.frequency * radius;
  const double ramp = std::min(1.0, burst.cycles / 2);
  const auto etaOf = [&](double cycle) {
    return std::acosh(std::max(1.0, (now - cycle) / flight));
  };
  const std::array edges{0.0, ramp, burst.cycles - ramp, burst.cycles};
  double sum = 0;
  for (std::size_t piece = 0; piece + 1 < edges.size(); ++piece) {
    const int parts = static_cast<int>(std::ceil(edges[piece + 1] - edges[piece]));
    const auto cycleAt = [&](int i) {
      return std::lerp(edges[piece], edges[piece + 1], 1.0 * i / parts);
    };
    for (int part = 0; part < parts; ++part) {
      for (const Abscissa eta : gaussRule(etaOf(cycleAt(part + 1)), etaOf(cycleAt(part)), 3)) {
        const double cycle = now - flight * std::cosh(eta.at);
        const double window = std::sin(pi / 2 * std::min({1.0, cycle, burst.cycles - cycle}));
        sum += eta.weight * std::sin(2 * pi * (cycle + burst.phase / 360)) * window * window;
      }
    }
  }
  return sum;
}

std::vector<double> freeField(const Tone& tone, Vec2 place, std::span<const double> times) {
  const CutGaussian gaussian(tone.center, tone.sigma, place);
  const double strength = tone.amplitude * std::pow(2 * pi * tone.burst.frequency, 2);
  std::vector<double> signal(times.size());
  for (const auto [radius, weight] : gaussian.radii(HUGE_VAL, 1 / tone.burst.frequency)) {
    const double ring = strength * weight * radius * gaussian.meanAt(radius);
    for (std::size_t i = 0; i < times.size(); ++i) {
      signal[i] += ring * burstFrom(tone.burst, radius, times[i]);
    }
  }
  return signal;
}

}  // namespace

std::vector<double> exactOverFloor(Boundary floor, const Tone& tone, std::span<const Vec2> places,
                                   std::span<const double> times) {
  std::vector<double> all;
  for (const Vec2 x : places) {
    const std::vector<double> direct = freeField(tone, x, times);
    const std::vector<double> mirrored = freeField(tone, {x.x, -x.y}, times);
    for (std::size_t i = 0; i < times.size(); ++i) {
      all.push_back(direct[i] + (floor == Boundary::Soft ? -1 : 1) * mirrored[i]);
    }
  }
  return all;
}

}  // namespace farwave
