#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "cli/console.h"
#include "cli/subcommand.h"
#include "field/probe.h"
#include "io/input_error.h"
#include "io/text.h"
#include "solver/plan.h"

namespace farwave {

// What every command that solves is told.
struct SolveArguments {
  std::filesystem::path scene;
  SolveOptions options;
};

// SCENE, then the command's own options, then the solve flags. They write to `arguments`.
std::vector<Option> withSolveOptions(SolveArguments& arguments, std::vector<Option> own);

// --steady, and the --frequency that goes with it.
std::vector<Option> steadyOptions(SolveArguments& arguments);

// Reads the scene, plans its solve and prints the plan's warnings.
Plan loadPlan(const SolveArguments& arguments);
// The same for a scene that has been read from there.
Plan planOf(const Scene& scene, const SolveArguments& arguments);

// Returns work(), and names the scene's file in any InputError.
template <typename Work>
auto namingScene(const SolveArguments& arguments, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(utf8FromPath(arguments.scene) + ": " + error.what());
  }
}

// Throws Shortfall if there is one. Call it once the result is written.
void endIfShort(const Accuracy& accuracy);
// A solve with no check leaves each error unknown.
std::vector<double> errorColumn(std::vector<double> errors, std::size_t rows);

// Returns solve(control), and shows its progress meanwhile.
template <typename Solve>
auto withProgress(std::string label, Solve solve) {
  ProgressLine line(std::move(label));
  return solve(SolveControl{.progress = [&line](double fraction) { line.update(fraction); }});
}

// The same for a solve that makes its own plans. It prints the warnings of the result.
template <typename Solve>
auto solveScene(const SolveArguments& arguments, Solve solve) {
  auto result = namingScene(arguments, [&] { return withProgress("Solving", solve); });
  printWarnings(result.warnings);
  return result;
}

}  // namespace farwave
