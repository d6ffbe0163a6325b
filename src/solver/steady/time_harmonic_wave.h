#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "math/event.h"
#include "scene/incident.h"
#include "solver/core/node_field.h"
#include "solver/exterior/angular_basis.h"
#include "solver/exterior/coupling.h"
#include "solver/tail/bessel.h"

namespace farwave {

// What the endless tones of one frequency settle into: u = Re(U·e^(−2πift)), in scene units and in
// multiples of the plan's amplitude.
struct TimeHarmonicWave {
  using Complex = std::complex<double>;

  double frequency = 0;
  Space space = Space::Plane;
  // U at the core's nodes, incident waves included.
  NodeField real = {};
  NodeField imaginary = {};
  // Beyond the ring, the rest is Σ mode·H_ν(kr)/H_ν(kR), over the modes of the basis.
  double extractionRadius = 0;
  std::shared_ptr<const AngularBasis> basis = {};
  MacdonaldFunctions radialParts = {};
  std::vector<Complex> ringModes = {};
  // The closed rooms in which a tone sounds with no loss. They never settle, and U is 0 there.
  std::vector<int> restlessComponents = {};
  double uncertainty = 0;  // by how much U was still changing, over its size

  // Of the hard driven surfaces together, over ρc. Only a factorisation gives it.
  std::optional<Complex> surfaceImpedance = {};

  // From the nodes, which hold these plane waves besides.
  void findRingModes(const CoreLayout& layout, Extraction& ring, std::span<const Incident> held);
  // e^(−2πift)
  [[nodiscard]] Complex turnAt(double time) const;
  // The modes of the envelope √r·e^(−ikr)·U at a radius beyond the ring, infinity included. It is
  // smooth in R/r: this is the Kelvin transform in space alone (Nabizadeh, Ramamoorthi and Chern,
  // 2021).
  [[nodiscard]] std::vector<Complex> envelopeAt(double radius) const;
  [[nodiscard]] Complex sumTowards(std::span<const Complex> modes, Vec2 direction) const;
};

using TimeHarmonicWaves = std::vector<std::shared_ptr<const TimeHarmonicWave>>;

}  // namespace farwave
