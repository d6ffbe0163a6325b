#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace farwave {

struct FolderEntry {
  std::filesystem::path path;
  std::string name;
  bool isFolder = false;
};

// Folders, then the files with one of the extensions, each by name and without the hidden ones.
// Throws InputError if the folder cannot be read.
std::vector<FolderEntry> listFolder(const std::filesystem::path& folder,
                                    const std::vector<std::string>& extensions);

// The path that a name typed in this folder means. It may be absolute, or start with "~/".
std::filesystem::path resolveTyped(const std::filesystem::path& folder, std::string_view typed);

// The path, with the first of the extensions added unless it has one of them.
std::filesystem::path withExtension(std::filesystem::path path,
                                    const std::vector<std::string>& extensions);

}  // namespace farwave
