#include "cli/solve_arguments.h"

#include <fmt/format.h>

#include "cli/option_values.h"
#include "field/steady.h"
#include "io/input_error.h"
#include "io/text.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

constexpr int mostCharts = 1'000'000;
constexpr int mostGrid = 1'000'000;
constexpr int mostThreads = 1'024;

Quality readQuality(std::string_view text) {
  return readChoice<Quality>(
      text, {{"draft", Quality::Draft}, {"normal", Quality::Normal}, {"fine", Quality::Fine}});
}

std::vector<Option> solveFlags(SolveOptions& options) {
  return {
      {"--quality", "LEVEL",
       "draft, normal (the default) or fine: picks the first cell and the tolerance",
       [&](auto text) { options.quality = readQuality(text); }},
      {"--tolerance", "X", "The relative error allowed (default: 3e-3, and 3e-4 for fine)",
       [&](auto text) { options.tolerance = readPositive(text); }},
      {"--cell", "H", "The cell inside the scene, in place of --quality",
       [&](auto text) { options.cell = readPositive(text); }},
      {"--charts", "N", "1 is the paper's method; more follows a trapped wave at least that far",
       [&](auto text) { options.charts = readInteger(text, 1, mostCharts); }},
      {"--grid", "N", "Cells across the grid, in place of --quality and --cell",
       [&](auto text) { options.grid = readInteger(text, 1, mostGrid); }},
      {"--threads", "N", "Threads to use (default: every core); the result is the same",
       [&](auto text) { options.threads = readInteger(text, 1, mostThreads); }},
      {"--effort", "X", "Multiplies the work spent on finer cells, and on a trapped wave",
       [&](auto text) { options.effort = readPositive(text); }},
      {"--memory", "SIZE", "The most memory for the solve, such as 512M or 2G",
       [&](auto text) { options.memoryLimit = readBytes(text); }},
  };
}

}  // namespace

std::vector<Option> withSolveOptions(SolveArguments& arguments, std::vector<Option> own) {
  std::vector<Option> options{
      {"SCENE", "", "The scene file", [&](auto text) { arguments.scene = readPath(text); }, true}};
  for (Option& option : own) options.push_back(std::move(option));
  for (Option& option : solveFlags(arguments.options)) options.push_back(std::move(option));
  return options;
}

std::vector<Option> steadyOptions(SolveArguments& arguments) {
  return {{"--steady", "", "Give the state that the endless tones settle into",
           [&](auto) { arguments.options.steady = true; }},
          {"--frequency", "F", "With --steady, picks the tones of one frequency",
           [&](auto text) { arguments.options.steadyFrequency = readPositive(text); }}};
}

Plan loadPlan(const SolveArguments& arguments) {
  return planOf(readScene(arguments.scene), arguments);
}

Plan planOf(const Scene& scene, const SolveArguments& arguments) {
  if (arguments.options.steadyFrequency && !arguments.options.steady)
    throw InputError("--frequency: has no effect without --steady");
  return namingScene(arguments, [&] {
    Plan plan = makePlan(scene, arguments.options);
    if (plan.options.steady) plan.options.steadyFrequency = steadyFrequencyOf(plan);
    printWarnings(plan.warnings);
    return plan;
  });
}

void endIfShort(const Accuracy& accuracy) {
  if (accuracy.shortfall) throw Shortfall(*accuracy.shortfall);
}

std::vector<double> errorColumn(std::vector<double> errors, std::size_t rows) {
  errors.resize(rows, NAN);
  return errors;
}

}  // namespace farwave
