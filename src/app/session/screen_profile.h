#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/editor/gauges.h"

namespace farwave {

// The mean square of u at even steps along a screen, both ends included.
struct ScreenProfile {
  enum class Standing {
    Exact,  // at the quality asked for, and of the present scene and time
    Draft,  // of the same, or very nearly, from a quick solve
    OutOfDate,
  };

  ScreenProfile(const Gauge& along, std::vector<double> values);

  Gauge screen;
  std::vector<double> intensities;  // NaN where the wave is not solved
  std::vector<double> peaks;        // as shares of the way along
  Standing standing = Standing::Draft;

  [[nodiscard]] double brightest() const;
  // The mean distance from one peak to the next.
  [[nodiscard]] std::optional<double> peakSpacing() const;
  // From the peak that is nearest to this share of the way along, to those on either side: the
  // mean.
  [[nodiscard]] std::optional<double> spacingAbout(double share) const;
};

// The maxima that stand out from the dips on both sides, as fractional indices.
std::vector<double> peaksOf(const std::vector<double>& values);

std::string csvOf(const ScreenProfile& profile);

}  // namespace farwave
