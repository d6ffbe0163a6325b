#include "app/panels/resonance_list.h"

#include "app/editor/tuning.h"
#include "app/panels/measure_parts.h"
#include "app/panels/tuning_form.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

void drawResonanceRows(const std::vector<Resonance>& list, LiveSolve& solve) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  for (const auto& [frequency, q] : list) {
    ImGui::PushID(&frequency);
    const bool rings = solve.resonance() == frequency;
    if (ui::listRow({ui::quantity(frequency, Dimension::Frequency, 5),
                     "See it ring. Q is π times the cycles in which it fades to 1/e."},
                    std::isinf(q) ? "never fades" : "Q " + numberLabel(q), rings))
      solve.ring(rings ? std::nullopt : std::optional(frequency));
    ImGui::PopID();
  }
  ImGui::PopStyleVar();
}

}  // namespace

void drawResonances(const Measurement<SweepRequest, Resonances>& found, LiveSolve& solve,
                    MeasureChoices& choices, Actions& actions) {
  const Scene& scene = solve.physics();
  if (scene.obstacles.empty() && scene.media.empty()) return;
  const bool isKnown = choices.resonances && found.isCurrent();
  startSection("Resonances", ui::buttonWidth("Find") + ui::dp(30));
  if (ui::button({"Find", "The frequencies at which the scene rings by itself."})) {
    choices.frequencies = choices.frequencies.value_or(usualFrequenciesOf(scene));
    choices.resonances =
        sweepRequestFor(withoutSources(scene), solve.options(), *choices.frequencies);
  }
  ImGui::SameLine(0, ui::dp(4));
  if (saveButton({"Save the resonances", "As a CSV table of frequency and Q."}, isKnown))
    actions.saveTable("resonances", csvOf(found.result()));
  editFrequencies("Search", choices.frequencies, scene);
  if (!choices.resonances) return;
  if (!isKnown) return ui::text("Searching…", ui::smallText());
  const Resonances& resonances = found.result();
  if (resonances.list.empty()) ui::paragraph("Nothing rings in this range.", ui::mutedText());
  drawResonanceRows(resonances.list, solve);
  drawWarnings(resonances.accuracy.after(resonances.warnings), scene);
}

}  // namespace farwave
