#include "app/storage/folder_listing.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "app/storage/settings.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;

bool hasExtension(const fs::path& path, const std::vector<std::string>& extensions) {
  return std::find(extensions.begin(), extensions.end(), extensionOf(path)) != extensions.end();
}

}  // namespace

std::vector<FolderEntry> listFolder(const fs::path& folder,
                                    const std::vector<std::string>& extensions) {
  std::vector<FolderEntry> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code brokenLink;
    const bool isFolder = entry->is_directory(brokenLink);
    std::string name = utf8FromPath(entry->path().filename());
    if (!name.starts_with('.') && (isFolder || hasExtension(entry->path(), extensions))) {
      entries.push_back({entry->path(), std::move(name), isFolder});
    }
  }
  if (error) throw InputError(fmt::format("{}: {}", utf8FromPath(folder), error.message()));
  std::sort(entries.begin(), entries.end(), [](const FolderEntry& a, const FolderEntry& b) {
    return std::pair(!a.isFolder, lowerCase(a.name)) < std::pair(!b.isFolder, lowerCase(b.name));
  });
  return entries;
}

fs::path resolveTyped(const fs::path& folder, std::string_view typed) {
  const auto home = homeFolder();
  if (home && typed == "~") return *home;
  const bool fromHome = home && typed.starts_with("~/");
  const fs::path path =
      (fromHome ? *home / pathFromUtf8(typed.substr(2)) : folder / pathFromUtf8(typed))
          .lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

fs::path withExtension(fs::path path, const std::vector<std::string>& extensions) {
  if (!hasExtension(path, extensions)) path += extensions.front();
  return path;
}

}  // namespace farwave
