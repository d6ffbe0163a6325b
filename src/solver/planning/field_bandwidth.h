#pragma once

#include <string>

#include "scene/scene.h"

namespace farwave {

// What a formula for initial data does inside its circle.
struct FieldBandwidth {
  double width = 0;  // as in BandwidthEstimate
  double peak = 0;
  double jump = 0;  // 0 unless it is large enough to have set the width
};

// From a lattice with so many samples along the radius.
FieldBandwidth estimateFieldBandwidth(const std::string& formula, const Circle& circle,
                                      int samples);

}  // namespace farwave
