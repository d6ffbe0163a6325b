#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/panels/panels.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

constexpr ui::Label qualities[] = {
    {"Draft", "Coarse cells, for speed."},
    {"Normal", "Refined until it is right to 0.3%."},
    {"Fine", "Refined until it is right to 0.03%. It takes several times as long."}};

double megabytes(std::size_t bytes) { return static_cast<double>(bytes) / MemoryBudget::megabyte; }

void drawQuality(LiveSolve& solve) {
  // A cell, a grid or a tolerance from the command line overrides the quality, until one is chosen
  // here.
  const SolveOptions options = solve.options();
  const std::size_t chosen = options.cell || options.grid || options.tolerance
                                 ? std::size(qualities)
                                 : static_cast<std::size_t>(options.quality);
  if (const auto choice = ui::segmented(qualities, chosen, ui::availableWidth())) {
    solve.setQuality(static_cast<Quality>(*choice));
  }
}

void drawBudget(LiveSolve& solve, Settings& settings) {
  double budget = std::round(megabytes(solve.budget().total));
  if (ui::numberRow({"Memory, MB",
                     "How much of the solved wave to keep. What does not fit is solved "
                     "again when it is needed."},
                    budget, ui::Sign::Positive)) {
    settings.memoryMegabytes = static_cast<int>(
        std::clamp<double>(budget, Settings::leastMegabytes, Settings::mostMegabytes));
    solve.setBudget(settings.memoryBudget());
  }
}

std::string reachOf(const Solution& solution) {
  const double until = std::min(solution.solvedUntil(), solution.resolvedUntil);
  return std::isinf(until) ? "for all time"
                           : fmt::format("to t = {}", ui::quantity(until, Dimension::Time));
}

std::string percentOf(double share) { return numberLabel(100 * share, 2) + "%"; }

void drawError(const LiveSolve& solve) {
  // The estimate knows nothing of the rounding that two solves share.
  constexpr double leastError = 1e-5;
  const SimulationState& state = solve.state();
  const std::optional<double> error = solve.errorOnView();
  std::string words = "not known";
  if (error) {
    words = *error < leastError ? "under " + percentOf(leastError) : "about " + percentOf(*error);
  } else if (state.finer) {
    words = "refining…";
  } else if (!state.refined || !state.solution->finished) {
    words = "once it is solved";
  } else if (solve.isChecking()) {
    words = "checking…";
  }
  ui::factRow("Error on view", words);
  if (solve.plan()->tolerance > 0) ui::factRow("Tolerance", percentOf(solve.plan()->tolerance));
}

}  // namespace

void drawDetailsTab(LiveSolve& solve, Settings& settings) {
  drawQuality(solve);
  drawBudget(solve, settings);
  const SimulationState& state = solve.state();
  if (!state.solution) return;
  if (solve.isOutOfDate()) {
    ui::heading("Out of date");
    return ui::paragraph("The scene has changed, and is being solved again.", ui::mutedText());
  }
  const Solution& solution = *state.solution;
  const Plan& plan = *solution.plan;

  for (const std::string& warning : solve.warnings())
    ui::paragraph(warning, {ui::palette().warning});
  ui::heading(state.refined ? "This solve" : "A draft, while the solve is refined");
  drawError(solve);
  ui::factRow("Solved", reachOf(solution));
  ui::factRow("Charts", std::to_string(solution.slabs.size()));
  ui::factRow("Grid", fmt::format("{}² cells, {} steps", plan.cost.grid, plan.cost.stepsPerSlab));
  ui::factRow("Cell", ui::quantity(plan.cell, Dimension::Length));
  ui::factRow("Shortest wave", ui::quantity(plan.excitation.shortestWave, Dimension::Length));
  ui::factRow("Time spent", fmt::format("{:.2f} s", state.solveSeconds));
  ui::factRow("Waves in memory", fmt::format("{:.0f} MB", megabytes(state.recordBytes)));
}

}  // namespace farwave
