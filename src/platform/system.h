#pragma once

#include <filesystem>
#include <optional>

namespace farwave {

#ifdef __EMSCRIPTEN__
inline constexpr bool inBrowser = true;
#else
inline constexpr bool inBrowser = false;
#endif

// False only in a page that the browser has not isolated, such as a frame of another site.
bool hasThreads();
// Those that this process may use.
int coreCount();

// Nothing if it is not set. A relative path would land in the current folder, so it counts as none.
std::optional<std::filesystem::path> folderFromEnvironment(const char* name);

}  // namespace farwave
