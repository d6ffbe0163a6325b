#pragma once

#include "scene/incident.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// Whether a plane wave meets only media that hardly differ from open water. Their echo would drown
// in the wave's own error on the grid, so the core then holds the scattered field alone.
bool scattersFaintly(const Plan& plan);

// A plan's plane waves, in the user's amplitude. The core holds the total field and the exterior
// only the scattered one, so whatever reads a solve adds what is missing.
class IncidentWaves {
 public:
  explicit IncidentWaves(const Plan& plan);

  [[nodiscard]] const std::vector<Incident>& waves() const { return waves_; }
  // Within the matching radius, at a time when the core is stepped or is not.
  [[nodiscard]] bool isHeld(const Incident& wave, double time, bool stepped) const;
  [[nodiscard]] double missingAt(const Event& event, double matchingRadius, bool stepped) const;
  // The waves and their images. All else counts as scattered, an edge wave included.
  [[nodiscard]] double at(const Event& event) const;

 private:
  std::vector<Incident> waves_;
  bool scatters_;
};

}  // namespace farwave
