#pragma once

#include <atomic>
#include <filesystem>

namespace farwave {

// A path for one file in a hidden folder of its own; both go with this object. The folder is there
// so that a child process which outlives this one cannot create the file again.
class Scratch {
 public:
  // Throws std::filesystem::filesystem_error.
  Scratch(const std::filesystem::path& parent, const std::filesystem::path& extension);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

  // Makes Ctrl-C and its kin remove all scratch files before they end the process. For main().
  static void removeAllOnInterrupt();

 private:
  static void onInterrupt(int signal);
  void remove() const;
  void leaveRegistry();

  std::filesystem::path folder_;
  std::filesystem::path file_;
  std::atomic<const Scratch*>* slot_ = nullptr;
};

}  // namespace farwave
