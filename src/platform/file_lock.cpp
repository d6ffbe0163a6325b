#include "platform/file_lock.h"

#include <fcntl.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <io.h>
#include <share.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace farwave {

FileLock::FileLock(const std::filesystem::path& path) {
#ifdef _WIN32
  _wsopen_s(&descriptor_, path.c_str(), _O_CREAT | _O_RDWR | _O_NOINHERIT, _SH_DENYRW, _S_IWRITE);
#else
  const int opened = open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (opened < 0) return;
  if (flock(opened, LOCK_EX | LOCK_NB) == 0) {
    descriptor_ = opened;
  } else {
    close(opened);
  }
#endif
}

FileLock::~FileLock() {
  if (held()) close(descriptor_);
}

}  // namespace farwave
