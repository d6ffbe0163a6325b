#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

// Numbers from the files in which people keep them. A failure is an InputError with the cause.
namespace farwave {

struct NumberArray {
  std::vector<std::size_t> shape;
  std::vector<float> values = {};  // the last axis runs fastest
  double rate = 0;                 // of a sound
  bool isShades = false;           // of a picture, from 0 for black to 1 for white
};

// By its content: NumPy's .npy, a grey-level PNG, or a WAV file, whose channels are averaged.
NumberArray decodeArray(std::string_view bytes, std::size_t mostValues);

}  // namespace farwave
