#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace farwave {

// A file that the build put into the program; see src/embed.cmake.
struct EmbeddedFile {
  std::string_view name;
  std::span<const std::uint8_t> bytes;

  [[nodiscard]] std::string text() const { return {bytes.begin(), bytes.end()}; }
};

inline const EmbeddedFile& fileNamed(std::span<const EmbeddedFile> files, std::string_view name) {
  const auto found = std::find_if(files.begin(), files.end(),
                                  [&](const EmbeddedFile& file) { return file.name == name; });
  if (found == files.end()) {
    throw std::logic_error(std::string(name) + " is not built into the program");
  }
  return *found;
}

}  // namespace farwave
