#pragma once

#include <cmath>

namespace farwave {

enum class Space {
  Plane,
  // The half-plane y ≥ 0, spun about the x axis. The equation is that of three dimensions.
  Axisymmetric,
  // Three dimensions with no symmetry.
  Full,
};

// By how much an outgoing wave has weakened at this distance.
inline double spreading(Space space, double distance) {
  return space == Space::Plane ? std::sqrt(distance) : distance;
}

// The radial part of the angular mode n, cos nθ or P_n(cos θ), is a Bessel function of this order.
constexpr double besselOrder(Space space, int n) { return space == Space::Plane ? n : n + 0.5; }

}  // namespace farwave
