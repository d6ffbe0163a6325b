#pragma once

#include <complex>
#include <span>
#include <vector>

#include "field/probe.h"

namespace farwave {

// The limit of √r·u as r → ∞ with t − r/c fixed, in the user's units, where r is measured from
// plan.units.center. Angles are in radians, counter-clockwise from +x. In three dimensions, of r·u.
struct FarField {
  std::vector<double> angles;
  std::vector<double> times;  // retarded: t − r/c
  Samples samples;            // values[time·angles.size() + angle]
  // Where the times were not given: the tail after them, at ever longer steps. It is for spectra.
  std::vector<double> tailTimes = {};
  std::vector<double> tailValues = {};
  std::vector<double> elevations = {};  // one for each angle
};

FarField farField(const Plan& plan, std::span<const Direction> directions,
                  std::span<const double> times, const SolveControl& control = {});

// The same from the first arrival until the short waves have left, at times that resolve them.
FarField farField(const Plan& plan, std::span<const Direction> directions,
                  const SolveControl& control = {});

inline FarField farField(const Plan& plan, std::span<const double> angles,
                         std::span<const double> times, const SolveControl& control = {}) {
  return farField(plan, inPlane(angles), times, control);
}
inline FarField farField(const Plan& plan, std::span<const double> angles,
                         const SolveControl& control = {}) {
  return farField(plan, inPlane(angles), control);
}

// ∫ far(t)·e^(2πift) dt for each angle. With a tail, that is over all time.
std::vector<std::complex<double>> farFieldAtFrequency(const FarField& field, double frequency);

}  // namespace farwave
