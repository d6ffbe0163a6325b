#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/panels/panels.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

constexpr ui::Label qualities[] = {{"Draft", "Coarse cells, for speed."},
                                   {"Normal", "Right to about 0.1% in most scenes."},
                                   {"Fine", "Smaller cells. It takes several times as long."}};

double megabytes(std::size_t bytes) { return static_cast<double>(bytes) / MemoryBudget::megabyte; }

void drawQuality(LiveSolve& solve) {
  // A cell or a grid from the command line overrides the quality, until one is chosen here.
  const SolveOptions options = solve.options();
  const std::size_t chosen = options.cell || options.grid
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
  return std::isinf(until) ? "for all time" : fmt::format("to t = {}", numberLabel(until));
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
  ui::factRow("Solved", reachOf(solution));
  ui::factRow("Charts", std::to_string(solution.charts.size()));
  ui::factRow(plan.published ? "Grid of the chart" : "Grid of the core",
              fmt::format("{}² cells, {} steps", plan.grid, plan.stepsPerChart));
  ui::factRow("Cell", numberLabel(plan.cell));
  ui::factRow("Shortest wave", numberLabel(plan.shortestWave));
  ui::factRow("Time spent", fmt::format("{:.2f} s", state.solveSeconds));
  ui::factRow("Waves in memory", fmt::format("{:.0f} MB", megabytes(state.recordBytes)));
}

}  // namespace farwave
