#include <fmt/format.h>
#include <fmt/ranges.h>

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
  for (const Diagnostic& warning : plan.warnings) warnings.push_back(jsonString(describe(warning)));

  std::vector<std::string> members;
  const auto add = [&members](std::string_view key, const auto& value) {
    members.push_back(fmt::format("  \"{}\": {}", key, value));
  };
  add("grid", plan.cost.grid);
  add("cell", plan.cell);
  add("tolerance", plan.tolerance > 0 ? jsonNumber(plan.tolerance) : "null");
  add("charts", plan.slabLimit);
  add("steps_per_chart", plan.cost.stepsPerSlab);
  add("memory_bytes", plan.cost.solveBytes);
  add("picture_bytes_per_chart", plan.cost.recordBytes);
  add("center",
      fmt::format("[{}, {}{}]", plan.units.center.x, plan.units.center.y,
                  plan.units.space == Space::Full ? fmt::format(", {}", plan.units.centerZ) : ""));
  add("radius", plan.units.radius);
  add("apex", apexOf(plan));
  add("slowest_speed", finiteOrNull(plan.speeds.slowest));
  add("fastest_speed", finiteOrNull(plan.speeds.fastest));
  add("shortest_wave", finiteOrNull(plan.excitation.shortestWave));
  add("sources_end", finiteOrNull(plan.excitation.end));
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
