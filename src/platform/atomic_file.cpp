#include "platform/atomic_file.h"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include "io/input_error.h"
#include "io/text.h"

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace farwave {
namespace {

namespace fs = std::filesystem;

bool reachDisk(std::FILE* stream) {
#ifdef _WIN32
  return _commit(_fileno(stream)) == 0;
#else
  // Pipes and some file systems have nothing to wait for.
  return fsync(fileno(stream)) == 0 || errno == EINVAL || errno == ENOTSUP;
#endif
}

// A rename lasts through a power cut only once its folder has reached the disk. The file is in
// place by now, so a folder that cannot be read or synced is no reason to report a failure.
void syncFolder([[maybe_unused]] const fs::path& folder) {
#ifndef _WIN32
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
#endif
}

}  // namespace

AtomicFile::AtomicFile(const fs::path& target) : name_(utf8FromPath(target)) {
  try {
    const fs::file_status old = fs::status(target);
    if (fs::is_directory(old) || !target.has_filename()) {
      throw InputError(complaint("it is a folder, not a file"));
    }
    // A link stays, and the file that it leads to is replaced.
    target_ = fs::is_regular_file(old) ? fs::canonical(target) : fs::absolute(target);
    if (fs::is_other(old)) return;
    // Renaming would get past the protection of a read-only file.
    if (fs::exists(old) && !openStream(target_, "ab")) {
      throw InputError(complaint(std::generic_category().message(errno)));
    }
    scratch_.emplace(target_.parent_path(), target.extension());
  } catch (const fs::filesystem_error& error) {
    const std::error_code code = error.code();
    if (code == std::errc::no_space_on_device) throw std::runtime_error(complaint(code.message()));
    throw InputError(complaint(code == std::errc::no_such_file_or_directory
                                   ? "its folder does not exist"
                                   : code.message()));
  }
}

void AtomicFile::write(std::string_view bytes) {
  if (!stream_) stream_ = openStream(temporaryPath(), "wb");
  require(stream_ != nullptr);
  require(bytes.empty() ||
          std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) == bytes.size());
}

void AtomicFile::commit() {
  if (!stream_ && !scratch_) return;
  if (!stream_) stream_ = openStream(temporaryPath(), "r+b");
  require(stream_ != nullptr);
  require(std::fflush(stream_.get()) == 0 && reachDisk(stream_.get()));
  require(std::fclose(stream_.release()) == 0);
  if (!scratch_) return;

  std::error_code error;
  const fs::file_status old = fs::status(target_, error);
  if (fs::exists(old)) fs::permissions(scratch_->file(), old.permissions(), error);
  fs::rename(scratch_->file(), target_, error);
  if (error) throw std::runtime_error(complaint(error.message()));
  scratch_.reset();
  syncFolder(target_.parent_path());
}

std::string AtomicFile::complaint(std::string_view cause) const {
  return fmt::format("{}: cannot be written: {}", name_, cause);
}

void AtomicFile::require(bool succeeded) const {
  if (!succeeded) throw std::runtime_error(complaint(std::generic_category().message(errno)));
}

void writeFileAtomically(const fs::path& target, std::string_view bytes) {
  AtomicFile file(target);
  file.write(bytes);
  file.commit();
}

void checkWritable(const fs::path& target) { const AtomicFile trial(target); }

}  // namespace farwave
