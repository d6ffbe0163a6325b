#pragma once

#include <filesystem>
#include <vector>

#include "cli/command.h"
#include "solver/plan.h"

namespace farwave {

// What every command that solves is told.
struct SolveArguments {
  std::filesystem::path scene;
  SolveOptions options;
};

// SCENE, then the command's own options, then the solve flags. They write to `arguments`.
std::vector<Option> withSolveOptions(SolveArguments& arguments, std::vector<Option> own);

// Reads the scene, plans its solve and prints the plan's warnings.
Plan loadPlan(const SolveArguments& arguments);

}  // namespace farwave
