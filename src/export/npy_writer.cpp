#include "export/npy_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <stdexcept>
#include <string>

namespace farwave {
namespace {

// Format 1.0: a signature, the length of the header, and the header, padded to align the data.
std::string npyHeader(std::size_t numberBytes, const std::vector<std::size_t>& shape) {
  constexpr std::string_view signature{"\x93NUMPY\x01\x00", 8};
  constexpr std::size_t lengthBytes = 2;
  constexpr std::size_t alignment = 64;
  constexpr std::size_t byteValues = 256;

  std::string header =
      fmt::format("{{'descr': '{}f{}', 'fortran_order': False, 'shape': ({}{}), }}",
                  std::endian::native == std::endian::little ? '<' : '>', numberBytes,
                  fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
  const std::size_t used = signature.size() + lengthBytes + header.size();
  header.append(alignment - 1 - used % alignment, ' ');
  header += '\n';
  return std::string(signature) + static_cast<char>(header.size() % byteValues) +
         static_cast<char>(header.size() / byteValues) + header;
}

}  // namespace

template <typename Number>
NpyWriter<Number>::NpyWriter(const std::filesystem::path& target,
                             const std::vector<std::size_t>& shape)
    : file_(target) {
  for (const std::size_t extent : shape) expected_ *= extent;
  file_.write(npyHeader(sizeof(Number), shape));
}

template <typename Number>
void NpyWriter<Number>::append(std::span<const Number> values) {
  file_.write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
  written_ += values.size();
}

template <typename Number>
void NpyWriter<Number>::commit() {
  if (written_ != expected_) {
    throw std::logic_error(fmt::format("an array of {} values was given {}", expected_, written_));
  }
  file_.commit();
}

template class NpyWriter<float>;
template class NpyWriter<double>;

}  // namespace farwave
