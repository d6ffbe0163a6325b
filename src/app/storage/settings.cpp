#include "app/storage/settings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/input_error.h"
#include "io/json.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "platform/read_file.h"
#include "platform/system.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;

constexpr const char* fileName = "settings.json";
constexpr SizeLimit fileLimit{1U << 20U, ""};
constexpr int leastInterfacePercent = 100;
constexpr int mostInterfacePercent = 300;

void readFlag(const Json& member, bool& flag) {
  if (member.kind == Json::Kind::Boolean) flag = member.text == "true";
}

void readCount(const Json& member, int& count, int least, int most) {
  const auto number = parseNumber(member.text);
  if (number && *number >= least && *number <= most) count = static_cast<int>(*number);
}

void readMember(const Json& member, Settings& settings) {
  const std::string& key = member.key;
  if (key == "theme" && member.text == "light") settings.theme = Theme::Light;
  for (const NamedColorMap& named : colorMaps) {
    if (key == "color_map" && member.text == named.key) settings.colorMap = named.map;
  }
  if (key == "axes") readFlag(member, settings.axes);
  if (key == "color_bar") readFlag(member, settings.colorBar);
  if (key == "snapping") readFlag(member, settings.snapping);
  if (key == "loop") readFlag(member, settings.loop);
  if (key == "interface_percent") {
    readCount(member, settings.interfacePercent, leastInterfacePercent, mostInterfacePercent);
  }
  if (key == "memory_megabytes") {
    readCount(member, settings.memoryMegabytes, Settings::leastMegabytes, Settings::mostMegabytes);
  }
  if (key == "last_folder") settings.lastFolder = pathFromUtf8(member.text);
  if (key != "recent_files") return;
  for (const Json& file : member.items) settings.recentFiles.push_back(pathFromUtf8(file.text));
}

}  // namespace

void Settings::noteRecent(const fs::path& file) {
  const fs::path absolute = fs::absolute(file).lexically_normal();
  std::erase(recentFiles, absolute);
  recentFiles.insert(recentFiles.begin(), absolute);
  recentFiles.resize(std::min(recentFiles.size(), mostRecentFiles));
  lastFolder = absolute.parent_path();
}

std::optional<fs::path> homeFolder() {
  const auto home = folderFromEnvironment("HOME");
  return home ? home : folderFromEnvironment("USERPROFILE");
}

std::optional<fs::path> configurationFolder() {
  for (const char* name : {"XDG_CONFIG_HOME", "APPDATA"}) {
    if (const auto folder = folderFromEnvironment(name)) return *folder / "farwave";
  }
  const auto home = homeFolder();
  if (!home) return std::nullopt;
#ifdef __APPLE__
  return *home / "Library" / "Application Support" / "farwave";
#else
  return *home / ".config" / "farwave";
#endif
}

Settings readSettings(const fs::path& folder) {
  Settings settings;
  try {
    const Json file = parseJson(readFile(folder / fileName, fileLimit), fileName);
    for (const Json& member : file.items) readMember(member, settings);
  } catch (const InputError&) {
    // The first run has no file, and a damaged one is no reason not to start.
  }
  return settings;
}

void writeSettings(const fs::path& folder, const Settings& settings) {
  const NamedColorMap& map =
      *std::find_if(colorMaps.begin(), colorMaps.end(),
                    [&](const NamedColorMap& named) { return named.map == settings.colorMap; });
  std::vector<std::string> recent;
  for (const fs::path& path : settings.recentFiles)
    recent.push_back(jsonString(utf8FromPath(path)));

  fs::create_directories(folder);
  writeFileAtomically(
      folder / fileName,
      fmt::format(R"({{
  "theme": "{}",
  "color_map": "{}",
  "axes": {},
  "color_bar": {},
  "snapping": {},
  "loop": {},
  "interface_percent": {},
  "memory_megabytes": {},
  "last_folder": {},
  "recent_files": [{}]
}}
)",
                  settings.theme == Theme::Light ? "light" : "dark", map.key, settings.axes,
                  settings.colorBar, settings.snapping, settings.loop, settings.interfacePercent,
                  settings.memoryMegabytes, jsonString(utf8FromPath(settings.lastFolder)),
                  fmt::join(recent, ", ")));
}

}  // namespace farwave
