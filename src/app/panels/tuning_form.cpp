#include "app/panels/tuning_form.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "app/editor/tuning.h"
#include "app/session/frequency_response.h"
#include "app/widgets/fields.h"

namespace farwave {

namespace {

std::string sideEffectOn(const Selection& tones) {
  return tones.size() > 1 ? " It is the first tone's, and the others keep in step. Their widths "
                            "follow, so that they stay as strong."
                          : " The source's width follows, so that it stays as strong.";
}

// Of the committed scene, so that rounding does not add up along a drag.
Selection tonesToTune(const Editor& editor, Selection items) {
  const Scene& before = editor.document().committed();
  std::erase_if(items, [&](Item item) { return item.index >= itemCount(before, item.kind); });
  return before.waveSpeed > 0 ? tonesAmong(editor.scene(), tonesAmong(before, items)) : Selection{};
}

}  // namespace

void drawWavelength(Editor& editor, const Selection& items, double viewHalfWidth) {
  const Selection tones = tonesToTune(editor, items);
  if (tones.empty()) return;
  const Scene& before = editor.document().committed();
  double wavelength = before.waveSpeed / burstOf(editor.scene(), *tones.begin())->frequency;
  const ui::SliderRange range{viewHalfWidth / 30, viewHalfWidth / 2};
  if (ui::sliderRow(ui::measured(Dimension::Length, "Wavelength",
                                 "λ: from crest to crest." + sideEffectOn(tones)),
                    wavelength, range))
    editor.propose(retuned(before, tones, before.waveSpeed / wavelength));
}

void drawTuning(Editor& editor, const Selection& items, double viewHalfWidth) {
  drawWavelength(editor, items, viewHalfWidth);
  const Selection tones = tonesToTune(editor, items);
  if (tones.empty()) return;
  if (double frequency = burstOf(editor.scene(), *tones.begin())->frequency;
      ui::numberRow(ui::measured(Dimension::Frequency, "Frequency",
                                 "Cycles in a unit of time." + sideEffectOn(tones)),
                    frequency, ui::Sign::Positive)) {
    editor.propose(retuned(editor.document().committed(), tones, frequency));
  }
}

void editFrequencies(std::string_view name, std::optional<Vec2>& frequencies, const Scene& scene) {
  Vec2 range = frequencies.value_or(usualFrequenciesOf(scene));
  const float width = std::floor((ui::rowName(name) - ImGui::GetStyle().ItemSpacing.x) / 2);
  const auto editEnd = [&](int end, std::string_view word, std::string_view tip) {
    if (!ui::numberBox(ui::measured(Dimension::Frequency, fmt::format("{} {}", name, word), tip),
                       range[end], width, ui::Sign::Positive, 5))
      return;
    // The other end gives way.
    if (range[0] >= range[1]) range[1 - end] = range[end] * (end == 0 ? 2 : 0.5);
    frequencies = range;
  };
  editEnd(0, "from", "The lowest frequency.");
  ImGui::SameLine();
  editEnd(1, "to", "The highest frequency. The work grows as its cube.");
}

void commitUnlessSliding(Editor& editor) {
  if (!editor.isBusy() && !ui::context().sliding) editor.document().commitPreview();
}

}  // namespace farwave
