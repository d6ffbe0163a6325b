#include "kelvin/atlas.h"

#include <algorithm>

namespace farwave {

int chartOwning(std::span<const Chart> atlas, const Event& event) {
  const auto unstarted = std::partition_point(
      atlas.begin(), atlas.end(), [&](const Chart& chart) { return chart.hasStartedAt(event); });
  return static_cast<int>(unstarted - atlas.begin()) - 1;
}

}  // namespace farwave
