#include "io/wav.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace farwave {

std::string wavBytes(std::span<const float> samples, int channels, int rate) {
  std::string bytes;
  const auto put = [&](std::int64_t number, int width) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(number >> (8 * i));
  };
  const std::int64_t frame = std::int64_t{2} * channels;
  const std::int64_t size = 2 * std::ssize(samples);
  bytes += "RIFF";
  put(36 + size, 4);
  bytes += "WAVEfmt ";
  for (const auto& [number, width] : {std::pair<std::int64_t, int>{16, 4},
                                      {1, 2},
                                      {channels, 2},
                                      {rate, 4},
                                      {rate * frame, 4},
                                      {frame, 2},
                                      {16, 2}})
    put(number, width);
  bytes += "data";
  put(size, 4);
  for (const float sample : samples)
    put(std::lrint(INT16_MAX * std::clamp(sample, -1.0F, 1.0F)), 2);
  return bytes;
}

}  // namespace farwave
