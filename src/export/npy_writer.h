#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <vector>

#include "platform/atomic_file.h"

namespace farwave {

// Streams an array to a NumPy file in row-major order. Number is float or double.
template <typename Number>
class NpyWriter {
 public:
  NpyWriter(const std::filesystem::path& target, const std::vector<std::size_t>& shape);

  void append(std::span<const Number> values);
  // The file appears only now, and only if the values have filled the shape exactly.
  void commit();

 private:
  AtomicFile file_;
  std::size_t expected_ = 1;
  std::size_t written_ = 0;
};

}  // namespace farwave
