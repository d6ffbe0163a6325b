#include "platform/system.h"

#include <windows.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "platform/memory.h"

namespace farwave {

bool hasThreads() { return true; }

int coreCount() { return static_cast<int>(std::max(1U, std::thread::hardware_concurrency())); }

std::optional<std::filesystem::path> folderFromEnvironment(const char* name) {
  const wchar_t* value = _wgetenv(std::filesystem::path(name).c_str());
  if (value == nullptr || !std::filesystem::path(value).is_absolute()) return std::nullopt;
  return value;
}

std::size_t usableMemory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof(status);
  GlobalMemoryStatusEx(&status);
  return status.ullTotalPhys;
}

}  // namespace farwave
