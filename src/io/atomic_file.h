#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

namespace farwave {

class Scratch;

// A file that appears whole at commit() or not at all. Until then an older file of the same name
// is untouched. A device or a pipe cannot be replaced, and is written directly.
class AtomicFile {
 public:
  // Throws InputError if nothing can be created there.
  explicit AtomicFile(std::filesystem::path target);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  // write() and commit() throw std::runtime_error, on a full disk for instance.
  void write(std::string_view bytes);
  void commit();

  // For another program to fill in place of write(). Absolute, with the target's extension.
  [[nodiscard]] const std::filesystem::path& temporaryPath() const { return temporary_; }

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path name_;  // as the user gave it
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::unique_ptr<Scratch> scratch_;
  std::FILE* stream_ = nullptr;
};

void writeFileAtomically(const std::filesystem::path& target, std::string_view bytes);

}  // namespace farwave
