#pragma once

#include <cmath>
#include <span>

#include "field/cross_section.h"
#include "field/phasors.h"

// What a scene settles into with every endless tone retuned to each of many frequencies, to the
// options' tolerance. Phases are as in field/steady.h, and the warnings include those of the plans.
// These take a valid scene, throw InputError if it has no endless tone, and give nothing if
// stopped.
namespace farwave {

struct ResponsePoint {
  Vec2 place{0, 0};
  double frequency = 0;
  std::optional<double> angle = {};  // in radians; if there is one, the far field there is meant
  // In full three dimensions: of the place, and of the angle.
  double z = 0;
  double elevation = 0;
};

Phasors probeResponse(const Scene& scene, const SolveOptions& options,
                      std::span<const ResponsePoint> points, const SolveControl& control = {});
// For each point there is u, and then the particle velocity along each axis of the scene.
inline std::size_t phasorsWithVelocity(const Scene& scene) {
  return scene.space == Space::Full ? 4 : 3;
}
Phasors probeVelocity(const Scene& scene, const SolveOptions& options,
                      std::span<const ResponsePoint> points, const SolveControl& control = {});

// Three for each frequency. The first is the mean power that reaches infinity, without the plane
// waves, and in the plane for each unit of depth. The others are the resistance and the reactance
// of the hard driven surfaces, over ρc, and are NaN if there are none.
Samples radiation(const Scene& scene, const SolveOptions& options,
                  std::span<const double> frequencies, const SolveControl& control = {});
// Three for each, as in CrossSections, for a scene whose only source is an endless plane wave.
Samples crossSectionResponse(const Scene& scene, const SolveOptions& options,
                             std::span<const double> frequencies, const SolveControl& control = {});

// For a scene with tones of several frequencies: all but those of this one come to an end, so
// that they are not retuned. Throws InputError if none has it.
Scene withOnlyEndless(Scene scene, double frequency);

// In decibels, of a mean square of u.
inline double levelOf(double meanSquare, const Measures& measures) {
  return 10 * std::log10(meanSquare / (measures.referencePressure * measures.referencePressure));
}

}  // namespace farwave
