#include "field/volume_builder.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "field/texel_rows.h"
#include "platform/memory.h"

namespace farwave {

VolumeBuilder::VolumeBuilder(Volume volume) : volume_(std::move(volume)) {
  // Faulting in small pages would cost more than solving the chart.
  volume_.texels.reserve(volume_.layerSize() * volume_.size.z);
  preferLargePages(volume_.texels.data(), volume_.texels.capacity() * sizeof(std::int16_t));
}

void VolumeBuilder::addLayer(std::span<const float> values) {
  // A layer's scale and its reciprocal must both be normal floats.
  constexpr float leastPeak = 1e-30F;
  peak_ = std::max(peak_, peakOf(values));
  exponents_.push_back(std::ilogb(std::clamp(peak_, leastPeak, 1 / leastPeak)) + 1);
  const std::size_t start = volume_.texels.size();
  volume_.texels.resize(start + values.size());
  quantise(values, std::ldexp(float{std::numeric_limits<std::int16_t>::max()}, -exponents_.back()),
           volume_.texels.data() + start);
}

Volume VolumeBuilder::finish(double amplitude) && {
  if (peak_ == 0) return {};
  for (int layer = 0; exponents_[layer] < exponents_.back(); ++layer) {
    shiftDown(std::span(volume_.texels).subspan(layer * volume_.layerSize(), volume_.layerSize()),
              exponents_.back() - exponents_[layer]);
  }
  volume_.scale = std::ldexp(amplitude, exponents_.back());
  return std::move(volume_);
}

}  // namespace farwave
