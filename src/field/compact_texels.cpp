#include "field/compact_texels.h"

#include <algorithm>
#include <cmath>

namespace farwave {

CompactTexels::CompactTexels(std::span<const std::int16_t> texels)
    : blocks_(bytesFor(texels.size()) / sizeof(Block)) {
  constexpr int mostMultiple = INT8_MAX;
  for (Block& block : blocks_) {
    const std::span own = texels.first(std::min(blockLength, texels.size()));
    texels = texels.subspan(own.size());
    int peak = 0;
    for (const int texel : own) peak = std::max(peak, std::abs(texel));
    block.step = static_cast<std::int16_t>(
        std::clamp((peak + mostMultiple - 1) / mostMultiple, 1, INT16_MAX / mostMultiple));
    const float perStep = 1.0F / static_cast<float>(block.step);
    std::ranges::transform(own, block.multiples.begin(), [perStep](float texel) {
      return static_cast<std::int8_t>(texel * perStep + std::copysign(0.5F, texel));
    });
  }
}

}  // namespace farwave
