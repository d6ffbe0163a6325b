#include "platform/scratch.h"

#include <fmt/format.h>

#include <array>
#include <csignal>
#include <random>
#include <thread>

#ifdef _WIN32
#include <direct.h>
#else
#include <unistd.h>
#endif

namespace farwave {
namespace {

// A signal handler can reach nothing but static storage, and may take no lock.
struct Registry {
  static constexpr std::size_t capacity = 64;
  std::array<std::atomic<const Scratch*>, capacity> slots{};
  std::atomic<bool> interrupted = false;
};

Registry& registry() {
  static constinit Registry instance;
  return instance;
}

#ifdef _WIN32
constexpr std::array interrupts{SIGINT, SIGTERM, SIGBREAK};
#else
constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP};
#endif

}  // namespace

Scratch::Scratch(const std::filesystem::path& parent, const std::filesystem::path& extension) {
  std::random_device random;
  folder_ = parent / fmt::format(".farwave-{:08x}{:08x}", random(), random());
  file_ = folder_ / "partial";
  file_ += extension;
  for (auto& slot : registry().slots) {
    const Scratch* vacant = nullptr;
    if (slot.compare_exchange_strong(vacant, this)) {
      slot_ = &slot;
      break;
    }
  }
  std::error_code error;
  if (!std::filesystem::create_directory(folder_, error)) {
    leaveRegistry();
    throw std::filesystem::filesystem_error("cannot create a scratch folder", folder_, error);
  }
}

Scratch::~Scratch() {
  remove();
  leaveRegistry();
}

void Scratch::leaveRegistry() {
  if (slot_ != nullptr) *slot_ = nullptr;
  // The handler may be reading this object on another thread, and is about to end the process.
  while (registry().interrupted) std::this_thread::yield();
}

// Only calls that are safe in a signal handler.
void Scratch::remove() const {
#ifdef _WIN32
  _wremove(file_.c_str());
  _wrmdir(folder_.c_str());
#else
  unlink(file_.c_str());
  rmdir(folder_.c_str());
#endif
}

void Scratch::onInterrupt(int signal) {
  registry().interrupted = true;
  for (const auto& slot : registry().slots) {
    if (const Scratch* scratch = slot) scratch->remove();
  }
  // Dying of the signal, rather than exiting, tells a calling shell to stop as well.
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void Scratch::removeAllOnInterrupt() {
  for (const int signal : interrupts) {
    // One that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, onInterrupt) == SIG_IGN) {
      static_cast<void>(std::signal(signal, SIG_IGN));
    }
  }
}

}  // namespace farwave
