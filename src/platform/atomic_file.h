#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "platform/scratch.h"
#include "platform/stream.h"

namespace farwave {

// A file that appears whole at commit() or not at all. Until then an older file of the same name
// is untouched. A device or a pipe cannot be replaced, and is written directly.
class AtomicFile {
 public:
  // Throws InputError if nothing can be created there.
  explicit AtomicFile(const std::filesystem::path& target);

  // write() and commit() throw std::runtime_error, on a full disk for instance.
  void write(std::string_view bytes);
  void commit();

  // For another program to fill in place of write(). Absolute, with the target's extension.
  [[nodiscard]] const std::filesystem::path& temporaryPath() const {
    return scratch_ ? scratch_->file() : target_;
  }

 private:
  [[nodiscard]] std::string complaint(std::string_view cause) const;
  void require(bool succeeded) const;

  std::string name_;  // as the user gave it
  std::filesystem::path target_;
  std::optional<Scratch> scratch_;
  Stream stream_;
};

void writeFileAtomically(const std::filesystem::path& target, std::string_view bytes);

// Throws what AtomicFile would, so that a long job can fail before it starts.
void checkWritable(const std::filesystem::path& target);

}  // namespace farwave
