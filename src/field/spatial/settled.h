#pragma once

#include "field/settled_reader.h"
#include "field/spatial/places.h"

namespace farwave::spatial {

// A settled wave, in scene units and multiples of the plan's amplitude: u = Im(U·e^(2πift)).
struct SettledPhasors {
  double frequency = 0;
  // The real parts and the imaginary ones. Each has the ring's modes, and then the places.
  std::array<AlignedFloats, 2> parts = {};
  double loudest = 0;
  std::optional<Diagnostic> shortfall = {};
};

// For a steady plan whose frequency is picked, and that has the stepper's bodies. Throws Stopped.
SettledPhasors settledPhasors(Stepper& stepper, const Plan& plan, const Places& places,
                              const std::stop_token& stop);

// For each degree, r·U at a radius over that on the ring, less the delay between them.
std::vector<std::complex<double>> outgoingFactors(const CoreLayout& layout, double frequency,
                                                  double radius);

// What settledSceneOf gives in full three dimensions.
std::unique_ptr<SettledScene> settledScene(const Plan& plan, const EventQuery& query,
                                           std::span<const double> frequencies,
                                           const std::stop_token& stop);

// What sampleOnce gives there for a steady plan whose frequency is picked. Throws Stopped.
Samples sampleSettled(const Plan& plan, const EventQuery& query, const std::stop_token& stop);

}  // namespace farwave::spatial
