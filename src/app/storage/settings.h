#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "platform/system.h"
#include "playback/camera.h"
#include "playback/memory_budget.h"
#include "render/look.h"

namespace farwave {

// What is remembered from one run to the next.
struct Settings {
  static constexpr std::size_t mostRecentFiles = 10;
  static constexpr int leastMegabytes = 64;
  static constexpr int usualMegabytes = 150;
  static constexpr int mostMegabytes = inBrowser ? 1'000 : 65'536;

  Theme theme = Theme::Dark;
  ColorMap colorMap = ColorMap::BlueRed;
  bool axes = true;
  bool colorBar = true;
  bool snapping = true;
  bool loop = false;
  int interfacePercent = 0;  // 0 follows the screen
  int memoryMegabytes = usualMegabytes;
  std::vector<std::filesystem::path> recentFiles = {};  // the latest first
  std::filesystem::path lastFolder = {};
  bool operator==(const Settings&) const = default;

  // One that the user has chosen does not grow.
  [[nodiscard]] MemoryBudget memoryBudget() const {
    const std::size_t total = memoryMegabytes * MemoryBudget::megabyte;
    return {total, memoryMegabytes == usualMegabytes ? (inBrowser ? 5 : 10) * total : 0};
  }
  void noteRecent(const std::filesystem::path& file);
};

std::optional<std::filesystem::path> homeFolder();
// farwave's own folder among the user's configuration, which need not exist yet. Nothing if the
// user has no home.
std::optional<std::filesystem::path> configurationFolder();

// Whatever is missing or damaged takes its default.
Settings readSettings(const std::filesystem::path& folder);
void writeSettings(const std::filesystem::path& folder, const Settings& settings);

}  // namespace farwave
