#pragma once

#include <optional>

#include "field/probe.h"

namespace farwave {

struct Resonance {
  double frequency = 0;
  double q = 0;  // πf over the amplitude's rate of decay; infinite in a closed room with no loss
};

// In order of frequency. Those that coincide, as the two of a disc do, are one.
struct Resonances {
  std::vector<Resonance> list;
  Diagnostics warnings = {};
  Accuracy accuracy = {};
};

// All between two frequencies that have a Q of 2 or more, and fade by less than 1/e while a wave
// crosses the scene's radius. The sources play no part. A frequency is right within a fifteenth of
// the tolerance, and a Q of up to 10⁴ within 3.3 times it; in full three dimensions, a third
// of it and 10 times it, for a Q of up to 10³. Nothing if it was stopped.
std::optional<Resonances> findResonances(const Scene& scene, const SolveOptions& options,
                                         Vec2 frequencies, const SolveControl& control = {});

// The plan that shows the shape of the one nearest to a frequency, within an octave of it. Throws
// InputError if there is none.
std::optional<Plan> planOfResonance(const Scene& scene, SolveOptions options, double near,
                                    const SolveControl& control = {});

}  // namespace farwave
