#include "export/wav_file.h"

#include <fmt/format.h>
#include <sndfile.h>

#include <stdexcept>

#include "io/text.h"
#include "platform/atomic_file.h"

namespace farwave {
namespace {

// libsndfile goes back to fill in the header, which it could not do in a pipe.
struct FileInMemory {
  std::string bytes;
  sf_count_t place = 0;

  static FileInMemory& of(void* self) { return *static_cast<FileInMemory*>(self); }

  static sf_count_t length(void* self) { return std::ssize(of(self).bytes); }
  static sf_count_t tell(void* self) { return of(self).place; }
  static sf_count_t seek(sf_count_t offset, int whence, void* self) {
    const sf_count_t origin = whence == SEEK_SET   ? 0
                              : whence == SEEK_CUR ? tell(self)
                                                   : length(self);
    return of(self).place = origin + offset;
  }
  static sf_count_t write(const void* data, sf_count_t count, void* self) {
    FileInMemory& file = of(self);
    if (length(self) < file.place) file.bytes.resize(file.place);
    file.bytes.replace(file.place, count, static_cast<const char*>(data), count);
    file.place += count;
    return count;
  }
};

}  // namespace

void writeWav(const std::filesystem::path& path, const Sound& sound) {
  FileInMemory memory;
  SF_VIRTUAL_IO access{FileInMemory::length, FileInMemory::seek, nullptr, FileInMemory::write,
                       FileInMemory::tell};
  SF_INFO format{0, soundRate, sound.channels, SF_FORMAT_WAV | SF_FORMAT_PCM_16, 0, 0};
  SNDFILE* file = sf_open_virtual(&access, SFM_WRITE, &format, &memory);
  if (file == nullptr) {
    throw std::runtime_error(fmt::format("{}: {}", utf8FromPath(path), sf_strerror(nullptr)));
  }
  sf_write_float(file, sound.samples.data(), std::ssize(sound.samples));
  sf_close(file);
  writeFileAtomically(path, memory.bytes);
}

}  // namespace farwave
