#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "cli/solve_arguments.h"
#include "io/json.h"

namespace farwave {
namespace {

std::string finiteOrNull(double value) { return std::isfinite(value) ? jsonNumber(value) : "null"; }

void runInfo(const SolveArguments& arguments) {
  const Plan plan = loadPlan(arguments);
  std::vector<std::string> warnings;
  for (const std::string& warning : plan.warnings) warnings.push_back(jsonString(warning));

  std::vector<std::string> members;
  const auto add = [&members](std::string_view key, const auto& value) {
    members.push_back(fmt::format("  \"{}\": {}", key, value));
  };
  add("grid", plan.grid);
  add("cell", plan.cell);
  add("tolerance", plan.tolerance > 0 ? jsonNumber(plan.tolerance) : "null");
  add("charts", plan.chartLimit);
  add("steps_per_chart", plan.stepsPerChart);
  add("memory_bytes", plan.solveBytes);
  add("picture_bytes_per_chart", plan.recordBytes);
  add("center", fmt::format("[{}, {}]", plan.units.center.x, plan.units.center.y));
  add("radius", plan.units.radius);
  add("slowest_speed", finiteOrNull(plan.slowestSpeed));
  add("fastest_speed", finiteOrNull(plan.fastestSpeed));
  add("shortest_wave", finiteOrNull(plan.shortestWave));
  add("sources_end", finiteOrNull(plan.sourcesEnd));
  add("warnings", fmt::format("[{}]", fmt::join(warnings, ", ")));
  printResult(fmt::format("{{\n{}\n}}\n", fmt::join(members, ",\n")));
}

}  // namespace

Subcommand infoCommand() {
  const auto arguments = std::make_shared<SolveArguments>();
  return {"info",
          "Check a scene and print the plan of its solve, as JSON",
          withSolveOptions(*arguments, {}),
          [arguments] { runInfo(*arguments); },
          "farwave info scene.json --quality fine",
          [arguments] {
            return CommandFiles{{{"SCENE", arguments->scene}}};
          }};
}

}  // namespace farwave
