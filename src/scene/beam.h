#pragma once

#include <vector>

#include "math/event.h"
#include "scene/geometry.h"

// A beam leaves a thin strip of monopoles and dipoles a little behind its waist, which cancel
// towards the back (Huygens' principle, in the form that Kirchhoff gave it).
namespace farwave {

// A narrower beam would be mostly evanescent.
double leastWidthOf(const Beam& beam, const Scene& scene);

// In the user's units.
struct BeamStrip {
  BeamStrip(const Beam& beam, const Scene& scene);

  double speed = 1;  // at the waist
  double wavelength = 0;
  double sigma = 0;    // of its thickness
  double setback = 0;  // from the waist
  double halfLength = 0;
  Vec2 from{0, 0};
  Vec2 to{0, 0};
};

// The force of a beam of amplitude 1, over c², in scene units. It is found from the beam's spectrum
// of plane waves, so it is exact however fast the beam spreads.
class BeamForce {
 public:
  // The burst drives one part, and its rate over 2πf the other.
  enum class Part { InPhase, InQuadrature };

  BeamForce(const Beam& beam, const BeamStrip& strip, const Units& units, Part part);

  [[nodiscard]] double at(Vec2 position) const;

 private:
  Vec2 middle_;
  Vec2 heading_;
  double sigma_;
  double spacing_;
  std::vector<Vec2> strengths_;  // of the monopoles and the dipoles, outward from the middle
};

}  // namespace farwave
