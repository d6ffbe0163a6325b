#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "kelvin/chart.h"

namespace farwave {

// V on a box of a chart, ready to be a 3D texture that is sampled trilinearly. Texel (i, j, k) is
// texels[(k·side + j)·side + i], and stands at
//   ξ = ((i, j) − (side − 1)/2)·xiStep    τ = firstTau + k·tauStep    V = scale·texel/32767
struct Volume {
  int side = 0;
  int depth = 0;
  double xiStep = 0;
  double firstTau = 0;
  double tauStep = 0;
  double scale = 0;
  std::vector<std::int16_t> texels;

  [[nodiscard]] bool empty() const { return texels.empty(); }
  [[nodiscard]] std::size_t bytes() const { return texels.size() * sizeof(std::int16_t); }
  [[nodiscard]] double sample(const ChartEvent& point) const;
};

// The events from the start of `chart` to the start of `next`, or for ever if there is none.
struct ChartSpan {
  int index = 0;
  Chart chart;
  std::optional<Chart> next;
};

// What is kept of one chart for pictures. Inside obstacles the volumes hold no meaningful value.
struct ChartRecord {
  ChartSpan span;
  Volume inner;  // for events with radius < innerRadius; empty, and that radius 0, in some charts
  Volume outer;  // for all the others
  double innerRadius = 0;
  Volume overview;       // all of the span at a small fraction of the size, short waves blurred
  double scenePeak = 0;  // the largest |u| in the unit disc
  double farPeak = 0;    // the largest √r·|u| at infinity, in scene units

  // u at an event of the span, as the shader computes it.
  [[nodiscard]] double sample(const Event& event) const;
};

}  // namespace farwave
