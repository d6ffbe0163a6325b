#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "platform/file_lock.h"
#include "scene/scene.h"

// Each window copies its unsaved work to a folder of its own, which it keeps locked. A copy that
// nobody has locked was left by a crash.
namespace farwave {

struct UnsavedWork {
  Scene scene;
  std::optional<std::filesystem::path> path;  // of the file that it was opened from
};

// One window's copy. It stays on disk unless it is discarded. Use it from one thread at a time.
class Recovery {
 public:
  explicit Recovery(std::filesystem::path root) : root_(std::move(root)) {}

  void keep(const UnsavedWork& work);
  void discard();

 private:
  std::filesystem::path root_;
  std::filesystem::path folder_;
  std::unique_ptr<FileLock> lock_;
};

// A copy that was left by a crash, locked so that no other window offers it too.
class AbandonedWork {
 public:
  // Null if there is none.
  static std::unique_ptr<AbandonedWork> find(const std::filesystem::path& root);

  [[nodiscard]] const UnsavedWork& work() const { return work_; }
  void discard();

 private:
  std::filesystem::path folder_;
  std::unique_ptr<FileLock> lock_;
  UnsavedWork work_;
};

}  // namespace farwave
