#pragma once

#include <span>
#include <string>

namespace farwave {

// A WAV file of 16-bit PCM, which every player takes. The samples are interleaved, from −1 to 1.
std::string wavBytes(std::span<const float> samples, int channels, int rate);

}  // namespace farwave
