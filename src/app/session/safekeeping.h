#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "app/editor/document.h"
#include "app/storage/recovery.h"
#include "app/storage/settings.h"
#include "platform/worker.h"

namespace farwave {

// Keeps the settings and a copy of unsaved work on disk, without making the window wait.
class Safekeeping {
 public:
  // With no folder, nothing is kept.
  Safekeeping(std::optional<std::filesystem::path> folder, std::function<void()> wake);

  [[nodiscard]] const Settings& storedSettings() const { return settings_; }
  // Work from a run that crashed, or null. It is offered at every start until it is dropped.
  [[nodiscard]] const UnsavedWork* offer() const { return offer_ ? &offer_->work() : nullptr; }
  void dropOffer();

  // Call it once a frame. Throws, once, if the folder cannot be written.
  void update(const Document& document, const Settings& settings);
  // For a window that is closed on purpose. Waits for the disk.
  void close(const Settings& settings);

 private:
  std::optional<std::filesystem::path> folder_;
  Settings settings_;
  std::optional<Recovery> recovery_;
  std::unique_ptr<AbandonedWork> offer_;
  std::optional<std::uint64_t> keptRevision_;  // of the copy; nothing if there is none
  bool complained_ = false;
  std::optional<Worker> job_;
};

}  // namespace farwave
