#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace farwave {

struct SizeLimit {
  std::size_t bytes = 0;
  std::string_view advice;  // the way out, for the message
};

// Both throw InputError if the bytes cannot be read or pass the limit.
std::string readFile(const std::filesystem::path& path, const SizeLimit& limit);
std::string readStandardInput(const SizeLimit& limit);

}  // namespace farwave
