#pragma once

#include <cmath>
#include <vector>

#include "playback/projection.h"
#include "playback/solution.h"

namespace farwave {

// From u to a place on the colour map: x·(1 + lift)/(1 + lift·|x|), with x = u/range.
// color_map.frag has the same curve.
struct Gain {
  // A level is shown over so wide a range. share_of_square.frag has the same.
  static constexpr double decibelsShown = 50;

  double range = 1;  // the |u| at the ends of the colour bar
  double lift = 0;   // brightens weak waves, and leaves the ends where they are

  [[nodiscard]] double lifted(double x) const { return x * (1 + lift) / (1 + lift * std::abs(x)); }
};

// A coarse copy of a picture, row by row, with 0 where it shows no water.
struct AmplitudeGrid {
  Size size{0, 0};
  std::vector<float> values = {};
  double unit = 1;
  bool peaks = false;  // each is a tone's amplitude, and not |u| at one moment
};

// What a following camera multiplies a fixed range by, as an outgoing wave spreads.
double decayAt(const Projection& projection);

// The range stays above a share of the outgoing wave's own, so that a view which the wave has left
// looks calm. Where obstacles let only a little of a tone through, that little is lifted.
Gain automaticGain(const AmplitudeGrid& grid, const Solution& solution,
                   const Projection& projection);

// For a level: the range is raised to a round number of decibels.
Gain gainOfLevels(Gain gain, const Measures& measures);
// One gain for the whole of Ω′. Its range is of V, in scene units.
Gain gainInCone(const Solution& solution);

}  // namespace farwave
