#pragma once

#include <gtest/gtest.h>

#include <complex>
#include <vector>

#include "field/response.h"
#include "scene/validate.h"
#include "support/exact_lens.h"
#include "support/signals.h"

// Settled waves at many frequencies. A phasor P stands for u = |P|·sin(2πft + arg P).
namespace farwave {

using PhasorList = std::vector<std::complex<double>>;

// Place by place within each frequency.
inline std::vector<ResponsePoint> atEachFrequency(const Path& places,
                                                  const std::vector<double>& frequencies) {
  std::vector<ResponsePoint> points;
  for (const double frequency : frequencies) {
    for (const Vec2 place : places) points.push_back({place, frequency});
  }
  return points;
}

inline PhasorList responseOf(const Scene& scene, const std::vector<ResponsePoint>& points,
                             const SolveOptions& options = {}) {
  validateScene(scene);
  const Phasors phasors = probeResponse(scene, options, points);
  EXPECT_FALSE(phasors.accuracy.shortfall);
  return phasors.values;
}

// The worst over each so many values in a row, since one alone may be on a node.
inline double worstOfRows(const PhasorList& values, const PhasorList& truths, std::size_t width) {
  Trace errors;
  for (std::size_t first = 0; first < truths.size(); first += width) {
    Vec2 squares{0, 0};
    for (std::size_t i = first; i < first + width; ++i)
      squares += Vec2(std::norm(values.at(i) - truths[i]), std::norm(truths[i]));
    errors.push_back(std::sqrt(squares[0] / squares[1]));
  }
  return peakOf(errors);
}

// It starts at x = −1, and so reaches the origin at t = 1.
inline PlaneWave waveAlongX(const Burst& burst) { return {0, Vec2(-1, 0), 0, 1, burst}; }

inline std::complex<double> exactResponse(const RoundLens& lens, const ResponsePoint& point) {
  const double k = 2 * std::numbers::pi * point.frequency;
  return std::conj(lens.fieldAt(k, point.place) * std::polar(1.0, k));
}

// The phasor of a settled signal, from one period that starts at this time.
inline PhasorList steppedPhasors(const Scene& scene, const Path& places, double frequency,
                                 double time) {
  validateScene(scene);
  const Receivers receivers{places, evenlySpaced(time, time + 0.875 / frequency, 8)};
  const Trace heard = receivers.answered(scene).values;
  PhasorList phasors(places.size());
  for (std::size_t i = 0; i < heard.size(); ++i)
    phasors[i / 8] +=
        heard[i] *
        std::polar(0.25, std::numbers::pi * (0.5 - 2 * frequency * receivers.times[i % 8]));
  return phasors;
}

}  // namespace farwave
