#include <array>
#include <memory>

#include "cli/option_values.h"
#include "cli/result_table.h"
#include "cli/solve_arguments.h"
#include "field/resonances.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

struct ModesArguments {
  SolveArguments solve;
  Vec2 frequencies{0, 0};
};

void runModes(const ModesArguments& arguments) {
  const Scene scene = readScene(arguments.solve.scene, SceneCheck::Silent);
  const Resonances found = solveScene(arguments.solve, [&](const SolveControl& control) {
    return findResonances(scene, arguments.solve.options, arguments.frequencies, control).value();
  });
  ResultTable table("frequency,q", {found.list.size()}, found.accuracy);
  const std::vector<double> errors(found.list.size(), found.accuracy.error);
  for (const auto& [frequency, q] : found.list) table.add(std::array{frequency, q}, errors);
  table.write({});
}

}  // namespace

Subcommand modesCommand() {
  const auto shared = std::make_shared<ModesArguments>();
  ModesArguments& arguments = *shared;
  return {"modes",
          "Print the frequency and the Q of each resonance, as CSV",
          withSolveOptions(
              arguments.solve,
              {{"--frequencies", "FIRST:LAST", "The range to search",
                [&](auto text) { arguments.frequencies = readFrequencySpan(text); }, true}}),
          [shared] { runModes(*shared); },
          "farwave modes room.json --frequencies 20:200",
          [shared] {
            return CommandFiles{{{"SCENE", shared->solve.scene}}};
          }};
}

}  // namespace farwave
