#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

#include "solver/plan.h"

namespace farwave {

struct WindowOptions {
  // A file or a link, ours or Ripple Tank's. With none, the built-in demo.
  std::optional<std::filesystem::path> scene = {};
  SolveOptions solve = {};
  // Bytes of solved waves to keep. With none, the user's setting.
  std::optional<std::size_t> memoryBudget = {};
};

// Runs the desktop application until it is closed. Throws InputError
// for a bad scene, and std::runtime_error, in plain words, if no window can be opened.
void runWindow(const WindowOptions& options);

}  // namespace farwave
