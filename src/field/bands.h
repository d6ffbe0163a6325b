#pragma once

#include <span>

#include "field/probe.h"

namespace farwave {

// Of IEC 61260-1, on base ten. It is made of thirds of an octave, which count from 1000.
struct FrequencyBand {
  int firstThird = 0;
  int thirds = 1;

  [[nodiscard]] double lowest() const;
  [[nodiscard]] double highest() const;
  // The round number that it goes by, such as 315.
  [[nodiscard]] double nominal() const;
};

enum class BandWidth { Third, Octave };

// Those whose middles lie between two positive frequencies, by their exact values or their names.
std::vector<FrequencyBand> bandsBetween(Vec2 frequencies, BandWidth width);

// The mean of u² over each band, as field/response.h has u, for noise that is white within it. The
// values are place by place within each band.
Samples probeBands(const Scene& scene, const SolveOptions& options,
                   std::span<const FrequencyBand> bands, std::span<const Vec3> places,
                   const SolveControl& control = {});
// The same of the far field.
Samples farBands(const Scene& scene, const SolveOptions& options,
                 std::span<const FrequencyBand> bands, std::span<const Direction> directions,
                 const SolveControl& control = {});

}  // namespace farwave
