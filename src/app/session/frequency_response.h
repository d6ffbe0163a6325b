#pragma once

#include <complex>
#include <stop_token>
#include <string>
#include <vector>

#include "app/session/probe_place.h"
#include "field/resonances.h"
#include "scene/scene.h"

// The instruments that sweep a range of frequencies.
namespace farwave {

struct SweepRequest {
  Scene scene;
  SolveOptions options;
  Vec2 frequencies{0, 0};
  std::vector<ProbePlace> probes = {};

  bool operator==(const SweepRequest&) const = default;
};

// About the scene's own frequency or, with none, where its lowest resonances would be.
Vec2 usualFrequenciesOf(const Scene& scene);
// Tuning the scene does not change it, so a click on the plot measures nothing anew.
SweepRequest sweepRequestFor(const Scene& scene, const SolveOptions& options, Vec2 frequencies);
SweepRequest asDraft(SweepRequest request);

// What each probe settles into, at even steps in the logarithm of the frequency.
struct ProbeResponse {
  ProbePlace place;
  Vec2 frequencies{0, 0};
  std::vector<double> levels = {};  // in decibels; NaN where there is no wave
  std::vector<double> phases = {};  // in degrees
  Diagnostics warnings = {};        // of the one sweep that gave all the responses

  [[nodiscard]] double frequencyAt(std::size_t index) const;
  // By how much this is quieter than the other. Empty if their frequencies differ.
  [[nodiscard]] std::vector<double> lossAgainst(const ProbeResponse& other) const;
};

// The scene must have an endless source. Empty if it was stopped.
std::vector<ProbeResponse> responsesAtProbes(const SweepRequest& request,
                                             const std::stop_token& stop);
Resonances resonancesOf(const SweepRequest& request, const std::stop_token& stop);

// With the insertion loss, where a curve was kept for the same frequencies.
std::string csvOf(const std::vector<ProbeResponse>& responses,
                  const std::vector<ProbeResponse>& kept);
std::string csvOf(const Resonances& resonances);

}  // namespace farwave
