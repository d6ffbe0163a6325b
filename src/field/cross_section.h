#pragma once

#include <optional>
#include <vector>

#include "field/probe.h"

namespace farwave {

// The width of a plane wave's front whose power a scene takes, in the user's units. In three
// dimensions, the area.
struct CrossSections {
  double frequency = 0;
  double scattering = 0;  // from the far field all round
  double extinction = 0;  // scattering and absorption, which is the same where nothing absorbs
  // What the whole circle would scatter, if it did as much as straight back.
  double backscattering = 0;
  Diagnostics warnings = {};
  Accuracy accuracy = {};
};

// The scene's only source must be a plane wave. An endless one gives its own frequency, and any
// other needs one that it holds. Throws InputError otherwise. Nothing if the solve was stopped.
std::optional<CrossSections> crossSections(const Plan& plan, std::optional<double> frequency,
                                           const SolveControl& control = {});

}  // namespace farwave
