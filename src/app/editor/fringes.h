#pragma once

#include <optional>

#include "scene/scene.h"

namespace farwave {

// What the textbook says of the fringes that slits throw on a screen.
struct YoungsFringes {
  double wavelength = 0;  // λ
  double distance = 0;    // L, along the axis of the slits
  double spacing = 0;     // d
  double centre = 0;      // where that axis meets the screen, as a share of the way along

  // λL/d, which holds at small angles.
  [[nodiscard]] double gap() const { return wavelength * distance / spacing; }
};

// Of the first wall with several slits whose axis meets the screen squarely. Nothing unless the
// tones have one wavelength, nor about an axis, where the slits are rings.
std::optional<YoungsFringes> youngsFringes(const Scene& scene);

}  // namespace farwave
