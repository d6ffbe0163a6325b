#include "app/storage/recovery.h"

#include <fmt/format.h>

#include <random>

#include "io/input_error.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "platform/read_file.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;

constexpr const char* lockName = "lock";
constexpr const char* sceneName = "scene.json";
constexpr const char* originName = "origin.txt";
constexpr SizeLimit originLimit{65'536, ""};

void removeCopy(const fs::path& folder, std::unique_ptr<FileLock>& lock) {
  if (!lock) return;
  std::error_code ignored;
  fs::remove(folder / sceneName, ignored);
  lock.reset();
  fs::remove_all(folder, ignored);
}

}  // namespace

void Recovery::keep(const UnsavedWork& work) {
  if (!lock_) {
    std::random_device random;
    folder_ = root_ / fmt::format("{:08x}{:08x}", random(), random());
    fs::create_directories(folder_);
    lock_ = std::make_unique<FileLock>(folder_ / lockName);
  }
  writeFileAtomically(folder_ / originName, work.path ? utf8FromPath(*work.path) : "");
  writeScene(folder_ / sceneName, work.scene);
}

void Recovery::discard() { removeCopy(folder_, lock_); }

std::unique_ptr<AbandonedWork> AbandonedWork::find(const fs::path& root) {
  std::error_code error;
  for (fs::directory_iterator entry(root, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code ignored;
    if (!fs::exists(entry->path() / sceneName, ignored)) continue;
    auto found = std::make_unique<AbandonedWork>();
    found->folder_ = entry->path();
    found->lock_ = std::make_unique<FileLock>(found->folder_ / lockName);
    if (!found->lock_->held()) continue;
    try {
      const std::string origin = readFile(found->folder_ / originName, originLimit);
      found->work_.scene = readScene(found->folder_ / sceneName, SceneCheck::Nothing);
      if (!origin.empty()) found->work_.path = pathFromUtf8(origin);
      return found;
    } catch (const InputError&) {
      // A newer version may have written it, so it is left alone.
    }
  }
  return nullptr;
}

void AbandonedWork::discard() { removeCopy(folder_, lock_); }

}  // namespace farwave
