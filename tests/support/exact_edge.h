#pragma once

#include <complex>

#include "support/exact_wedge.h"

// Waves among infinite walls, for a wave speed of 1. A phasor P stands for u = |P|·sin(2πft + arg
// P).
namespace farwave {

// Sommerfeld's solution for an endless plane wave, which must have its `through`. The wedge is a
// sheet.
std::complex<double> exactPhasor(const Wedge& knife, const PlaneWave& wave, Vec2 place);
// The same for a pulse, by Lamb's integral.
double exactValue(const Wedge& knife, const PlaneWave& pulse, Vec2 place, double time);

// Of an endless tone that is clear of the wedge, by Macdonald's series. The second face may have
// another boundary. The place must not be about as far from the tip as the tone is.
std::complex<double> exactPhasor(const Wedge& wedge, Boundary secondFace, const Tone& tone,
                                 Vec2 place);

}  // namespace farwave
