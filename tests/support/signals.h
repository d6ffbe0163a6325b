#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <vector>

#include "field/probe.h"
#include "support/exact.h"

// Receivers, their signals, and the distances between signals.
namespace farwave {

using Trace = std::vector<double>;

inline std::vector<double> evenlySpaced(double first, double last, int count) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = std::lerp(first, last, i / (count - 1.0));
  return values;
}

inline Burst endless(double frequency, double phase = 0, double delay = 0) {
  return {frequency, Burst::endless, phase, delay};
}

inline Vec2 turned(Vec2 point, double degrees) {
  const double angle = degrees * std::numbers::pi / 180;
  return {std::cos(angle) * point.x - std::sin(angle) * point.y,
          std::sin(angle) * point.x + std::cos(angle) * point.y};
}

inline Scene spun(Scene scene) {
  scene.space = Space::Axisymmetric;
  return scene;
}

inline Plan planOfOneSolve(const Scene& scene, const SolveOptions& options = {}) {
  Plan plan = makePlan(scene, options);
  plan.tolerance = 0;
  return plan;
}

// Every place at every time, place by place.
struct Receivers {
  std::vector<Vec2> places;
  std::vector<double> times;

  [[nodiscard]] std::vector<ProbePoint> points() const {
    std::vector<ProbePoint> all;
    for (const Vec2 place : places) {
      for (const double time : times) all.push_back({place, time});
    }
    return all;
  }

  // By one solve, so that no finer one can rescue it.
  [[nodiscard]] Trace solved(const Scene& scene, const SolveOptions& options = {}) const {
    return probe(planOfOneSolve(scene, options), points()).values;
  }

  [[nodiscard]] Samples answered(const Scene& scene, const SolveOptions& options = {}) const {
    return probe(makePlan(scene, options), points());
  }

  [[nodiscard]] Trace exact(const Scene& scene) const {
    Trace all;
    for (const Vec2 place : places) {
      const Trace one = exactSignal(scene, place, times);
      all.insert(all.end(), one.begin(), one.end());
    }
    return all;
  }
};

inline double sizeOf(std::span<const double> signal) {
  double sum = 0;
  for (const double value : signal) sum += value * value;
  return std::sqrt(sum);
}

// Not a number if any value is not.
inline double peakOf(std::span<const double> signal) {
  double peak = 0 * sizeOf(signal);
  for (const double value : signal) peak = std::max(peak, std::abs(value));
  return peak;
}

inline Trace minus(Trace signal, std::span<const double> other) {
  for (std::size_t i = 0; i < signal.size(); ++i) signal[i] -= other[i];
  return signal;
}

inline double relativeError(const Trace& signal, std::span<const double> truth) {
  return sizeOf(minus(signal, truth)) / sizeOf(truth);
}

}  // namespace farwave
