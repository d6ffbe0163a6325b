#pragma once

#include <filesystem>

namespace farwave {

// An exclusive claim on a file, which the system lifts when the process ends, however it ends.
class FileLock {
 public:
  // Creates the file if need be, and does not wait.
  explicit FileLock(const std::filesystem::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  [[nodiscard]] bool held() const { return descriptor_ >= 0; }

 private:
  int descriptor_ = -1;
};

}  // namespace farwave
