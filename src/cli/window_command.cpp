#include <memory>
#include <utility>

#include "app/window.h"
#include "cli/solve_arguments.h"

namespace farwave {
namespace {

void openWindow(const SolveArguments& arguments) {
  WindowOptions options{.solve = arguments.options};
  if (!arguments.scene.empty()) options.scene = arguments.scene;
  // In the window, --memory is the budget for the solved waves that it keeps.
  if (options.solve.memoryLimit > 0) {
    options.memoryBudget = std::exchange(options.solve.memoryLimit, 0);
  }
  runWindow(options);
}

}  // namespace

Subcommand windowCommand() {
  const auto arguments = std::make_shared<SolveArguments>();
  std::vector<Option> options = withSolveOptions(*arguments, {});
  options.front().required = false;
  options.front().help =
      "The scene to open, a link to one, or Ripple Tank's text or link (default: the demo)";
  return {"", "A ripple tank with no edges and no end", std::move(options),
          [arguments] { openWindow(*arguments); }};
}

}  // namespace farwave
