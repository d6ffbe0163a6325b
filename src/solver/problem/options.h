#pragma once

#include <cstddef>
#include <optional>

#include "math/section.h"

namespace farwave {

enum class Quality { Draft, Normal, Fine };

struct SolveOptions {
  Quality quality = Quality::Normal;
  // The core's cell, in the user's units. Overrides the quality.
  std::optional<double> cell = {};
  // With 1 it is the paper's method, for the scenes that it covers. Any other number is how many
  // time slabs the core may be stepped through, where that is more than the effort allows.
  std::optional<int> charts = {};
  // Cells across the core, or the paper's method's chart. Overrides the cell.
  std::optional<int> grid = {};
  // 0 for every core. The result does not depend on it.
  int threads = 0;
  // Multiplies the work that may be spent on following a trapped wave, and on finer cells.
  double effort = 1;
  // Bytes that the solve may hold; 0 for what the machine offers.
  std::size_t memoryLimit = 0;
  // Asks for the state that the endless tones settle into, as if they had always sounded. Other
  // sources then play no part, nor do tones of another frequency than the one that is picked.
  bool steady = false;
  std::optional<double> steadyFrequency = {};
  // The relative error allowed. With none it is the quality's, unless the cell, the grid or the
  // paper's method is asked for.
  std::optional<double> tolerance = {};
  // Asks for the shape of the resonance at this frequency, in place of what the sources make. It
  // is a steady solve, with no check.
  std::optional<double> resonance = {};
  // Asks for the plan of this section, of a scene in full three dimensions.
  std::optional<Section> section = {};
  bool operator==(const SolveOptions&) const = default;
};

}  // namespace farwave
