#pragma once

#include <memory>
#include <vector>

#include "field/spatial_record.h"
#include "solver/problem/incident_waves.h"
#include "solver/problem/slab_span.h"

namespace farwave {

// A slab's field on either side of its matching radius. An empty volume stands for 0. Inside
// obstacles they hold no meaningful value.
struct SlabVolumes {
  Volume inner = {};
  Volume outer = {};
  double innerRadius = 0;  // 0 if the outer one holds it all
  SurfaceWave surface = {};

  [[nodiscard]] std::size_t bytes() const {
    return inner.bytes() + outer.bytes() + surface.values.bytes();
  }
  [[nodiscard]] double sample(const Event& event) const {
    return (event.radius < innerRadius ? inner : outer).sample(event);
  }
};

// A settled wave on the whole plane, for all time. Each volume has two layers, which go with the
// cosine and the sine of 2πf·t within the matching radius, and of 2πf·(t − r) beyond it. There they
// are one light cone of a Kelvin chart, which stands for all the others.
struct TimeHarmonicVolumes {
  double frequency = 0;
  double matchingRadius = 1;
  Volume inner = {};
  Volume outer = {};
  double scenePeak = 0;
  double farPeak = 0;
  SurfaceWave surface = {};

  [[nodiscard]] double sample(const Event& event) const;
};

// What goes on through a slab, and is added to its volumes.
struct LastingWaves {
  std::vector<std::shared_ptr<const TimeHarmonicVolumes>> settled = {};
  bool stepped = false;    // the core was, and so holds the plane waves
  bool hasFronts = false;  // the volumes hold short waves, and not only a tail
  // In full three dimensions: that of the settled waves, or else of all that has left so far.
  std::shared_ptr<const Balloon> balloon = {};

  [[nodiscard]] double sample(const Event& event, double matchingRadius,
                              const IncidentWaves& incident) const;
};

// What is kept of one slab for pictures.
struct SlabRecord {
  SlabSpan span;
  SlabVolumes volumes = {};
  double scenePeak = 0;  // the largest |u| within the matching radius
  double farPeak = 0;    // the largest √r·|u| at infinity, in scene units
  LastingWaves lasting = {};
  bool lost = false;  // waves outlasted the work allowed, and it holds nothing
};

}  // namespace farwave
