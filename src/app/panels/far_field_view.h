#pragma once

#include <cstddef>
#include <span>

#include "app/session/measurements.h"
#include "app/session/result_plots.h"
#include "app/widgets/context.h"

namespace farwave {

// The plot of a far field, all round or in a sector, with its controls.
class FarFieldView {
 public:
  void draw(const Pattern& pattern, ImU32 ink);
  // With the present scale and sector. The pattern must not be empty.
  [[nodiscard]] Plot plotOf(const Pattern& pattern) const;

 private:
  struct Arc {
    Vec2 degrees;
    std::vector<double> shares;   // of the strongest in it
    std::vector<double> heights;  // the same, or in decibels
  };

  [[nodiscard]] Arc arcOf(std::span<const double> amplitudes) const;
  [[nodiscard]] Bounds rangeOf(const Arc& arc) const;
  void drawControls();
  // Each returns the angle and the amplitude under the mouse, relative to the strongest shown.
  [[nodiscard]] std::optional<Vec2> drawAllRound(std::span<const double> amplitudes,
                                                 ImU32 ink) const;
  [[nodiscard]] std::optional<Vec2> drawSector(std::span<const double> amplitudes, ImU32 ink) const;

  bool decibels_ = false;
  std::size_t sector_ = 0;  // among the widths on offer
  double towards_ = 0;      // degrees
};

}  // namespace farwave
