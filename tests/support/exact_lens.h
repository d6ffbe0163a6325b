#pragma once

#include <complex>

#include "scene/scene.h"

// A penetrable disc or sphere about the origin, for e^(−iωt), in water of speed and density 1.
namespace farwave {

struct RoundLens {
  double radius = 0;
  std::complex<double> index = 1;  // its wavenumber over the water's
  double density = 1;
  Space space = Space::Plane;

  // The total field of e^(ikx), at a place outside it.
  [[nodiscard]] std::complex<double> fieldAt(double waveNumber, Vec2 place) const;
  // The complex wavenumber nearest to a guess at which a disc rings with this angular order.
  [[nodiscard]] std::complex<double> poleNear(int order, std::complex<double> guess) const;
};

// Of a rigid piston in a baffle, over ρc and for e^(+iωt).
std::complex<double> pistonImpedance(double ka);

}  // namespace farwave
