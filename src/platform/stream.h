#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>

namespace farwave {

struct StreamCloser {
  void operator()(std::FILE* stream) const { static_cast<void>(std::fclose(stream)); }
};

// C streams, unlike those of C++, say why they failed.
using Stream = std::unique_ptr<std::FILE, StreamCloser>;

// Null on failure, with the cause in errno. Child processes do not inherit the file.
inline Stream openStream(const std::filesystem::path& path, const std::string& mode) {
#ifdef _WIN32
  return Stream(_wfopen(path.c_str(), (std::wstring(mode.begin(), mode.end()) + L'N').c_str()));
#else
  return Stream(std::fopen(path.c_str(), (mode + 'e').c_str()));
#endif
}

}  // namespace farwave
