#include "platform/memory.h"

#include <limits>
#include <vector>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <memory>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace farwave {

#ifdef _WIN32
std::size_t usableMemory() {
  MEMORYSTATUSEX status{sizeof(status)};
  GlobalMemoryStatusEx(&status);
  return status.ullTotalPhys;
}
#else
std::size_t usableMemory() {
  std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) {
      bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
    }
  }
  if (std::size_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
    bytes = std::min(bytes, container);
  }
  return bytes;
}
#endif

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t largePage = std::size_t{2} << 20;
  if (std::align(largePage, largePage, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % largePage, MADV_HUGEPAGE);
  }
#endif
}

void reserveHeap([[maybe_unused]] std::size_t bytes) {
#ifdef __GLIBC__
  // Blocks that would each get their own mapping come from the heap, which never shrinks.
  constexpr int largestHeapBlock = 32 << 20;
  mallopt(M_MMAP_THRESHOLD, largestHeapBlock);
  mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
  constexpr std::size_t piece = largestHeapBlock / 2;
  constexpr std::size_t mostPieces = 16;
  std::vector<std::unique_ptr<std::byte[]>> pieces(std::min(mostPieces, 2 + bytes / piece));
  for (auto& memory : pieces) {
    memory = std::make_unique_for_overwrite<std::byte[]>(piece);
    preferLargePages(memory.get(), piece);
  }
#endif
}

}  // namespace farwave
