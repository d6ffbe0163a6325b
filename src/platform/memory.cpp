#include "platform/memory.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace farwave {

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t largePage = std::size_t{2} << 20;
  if (std::align(largePage, largePage, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % largePage, MADV_HUGEPAGE);
  }
#endif
}

void returnFreeMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  malloc_trim(0);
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
