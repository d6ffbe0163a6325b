#include "platform/browser/page.h"

#include <emscripten/proxying.h>
#include <emscripten/threading.h>

#include "io/wav.h"
#include "platform/speaker.h"

namespace farwave {
namespace {

// Unlike the system's queue, this one never runs a task in the middle of the main thread's work.
emscripten::ProxyingQueue& queue() {
  static emscripten::ProxyingQueue tasks;
  return tasks;
}

}  // namespace

emscripten::val bytesForPage(std::string_view bytes) {
  const auto* first = reinterpret_cast<const std::uint8_t*>(bytes.data());
  return emscripten::val::global("Uint8Array")
      .new_(emscripten::typed_memory_view(bytes.size(), first));
}

void runOnPage(const std::function<void()>& task) {
  if (emscripten_is_main_runtime_thread()) return task();
  queue().proxySync(emscripten_main_runtime_thread_id(), task);
}

void postToPage(std::function<void()> task) {
  if (emscripten_is_main_runtime_thread()) return task();
  queue().proxyAsync(emscripten_main_runtime_thread_id(), std::move(task));
}

void Speaker::play(std::span<const float> samples, int channels, int rate) {
  page().call<void>("play", bytesForPage(wavBytes(samples, channels, rate)));
}

}  // namespace farwave
