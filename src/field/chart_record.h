#pragma once

#include <memory>
#include <vector>

#include "field/volume.h"
#include "kelvin/atlas.h"
#include "solver/source/incident.h"

namespace farwave {

// A chart's field on either side of its seam. An empty volume stands for 0. Inside obstacles they
// hold no meaningful value.
struct ChartVolumes {
  Volume inner = {};
  Volume outer = {};
  double innerRadius = 0;  // 0 if the outer one holds it all

  [[nodiscard]] std::size_t bytes() const { return inner.bytes() + outer.bytes(); }
  [[nodiscard]] double sample(const Event& event) const {
    return (event.radius < innerRadius ? inner : outer).sample(event);
  }
};

// A settled wave on the whole plane, for all time. Each volume has two layers, which go with the
// cosine and the sine of 2πf·t within the seam, and of 2πf·(t − r) beyond it.
struct SettledVolumes {
  double frequency = 0;
  double seamRadius = 1;
  Volume inner = {};
  Volume outer = {};
  double scenePeak = 0;
  double farPeak = 0;

  [[nodiscard]] double sample(const Event& event) const;
};

// What goes on through a chart, and is added to its volumes.
struct LastingWaves {
  std::vector<std::shared_ptr<const SettledVolumes>> settled = {};
  bool stepped = false;  // the core was, and so holds the plane waves

  [[nodiscard]] double sample(const Event& event, double seamRadius,
                              const IncidentWaves& incident) const;
};

// What is kept of one chart for pictures.
struct ChartRecord {
  ChartSpan span;
  ChartVolumes volumes = {};
  double scenePeak = 0;  // the largest |u| within the seam
  double farPeak = 0;    // the largest √r·|u| at infinity, in scene units
  LastingWaves lasting = {};
};

}  // namespace farwave
