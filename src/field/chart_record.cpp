#include "field/chart_record.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace farwave {

double Volume::sample(const ChartEvent& point) const {
  if (empty()) return 0;
  struct Place {
    std::size_t index;
    double fraction;
  };
  const auto place = [](double position, int count) {
    position = std::clamp(position, 0.0, count - 1.0);
    const int index = std::min(static_cast<int>(position), count - 2);
    return Place{static_cast<std::size_t>(index), position - index};
  };
  const Place x = place(point.xi.x / xiStep + (side - 1) / 2.0, side);
  const Place y = place(point.xi.y / xiStep + (side - 1) / 2.0, side);
  const Place z = place((point.tau - firstTau) / tauStep, depth);
  const auto alongX = [&](std::size_t j, std::size_t k) {
    const std::int16_t* texel = &texels[(k * side + j) * side + x.index];
    return std::lerp(texel[0], texel[1], x.fraction);
  };
  const auto alongY = [&](std::size_t k) {
    return std::lerp(alongX(y.index, k), alongX(y.index + 1, k), y.fraction);
  };
  return scale * std::lerp(alongY(z.index), alongY(z.index + 1), z.fraction) /
         std::numeric_limits<std::int16_t>::max();
}

double ChartRecord::sample(const Event& event) const {
  const Volume& volume = event.radius < innerRadius ? inner : outer;
  return volume.sample(span.chart.chartFromEvent(event)) * span.chart.amplitudeAt(event);
}

}  // namespace farwave
