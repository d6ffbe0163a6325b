#include "platform/system.h"

#include <emscripten/heap.h>
#include <emscripten/threading.h>

#include <algorithm>

#include "platform/memory.h"

namespace farwave {

bool hasThreads() { return emscripten_has_threading_support() != 0; }

int coreCount() {
  // Each thread is a worker with a copy of the script, and more would mostly wait.
  constexpr int most = 8;
  return hasThreads() ? std::clamp(emscripten_num_logical_cores(), 1, most) : 1;
}

// The page keeps this folder in the browser's storage.
std::optional<std::filesystem::path> folderFromEnvironment(const char* /*name*/) { return "/kept"; }

// The window's other solves, and the waves that it keeps, share the one heap.
std::size_t usableMemory() { return emscripten_get_heap_max() / 2; }

}  // namespace farwave
