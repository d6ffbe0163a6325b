#include <fmt/format.h>

#include "app/sheets/sheets.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "io/text.h"

namespace farwave {
namespace {

using ui::dp;

constexpr ui::Point promptSize{440, 164};
constexpr float nameRoom = 260;

}  // namespace

void drawUnsavedSheet(Shell& shell, const Document& document, Actions& actions) {
  const ui::Page page("Save your work?", dp(promptSize.x, promptSize.y));
  ui::paragraph(fmt::format("“{}” has changes that are not saved.",
                            ui::shortened(documentName(document), dp(nameRoom))),
                ui::mutedText());
  const ui::Label buttons[] = {{"Don't save", "Lose the changes."},
                               {"Cancel", "Go back to the scene.", "Esc"},
                               {"Save first", "Save the scene, then go on.", "Enter"}};
  const auto choice = ui::footer(buttons);
  if (choice || page.wantsToClose()) shell.sheet = Sheet::None;
  if (choice == 0U) actions.later(shell.afterUnsaved);
  if (choice == 2U) actions.saveThen(shell.afterUnsaved);
}

void drawRecoverySheet(Shell& shell, Safekeeping& safekeeping, Actions& actions) {
  const ui::Page page("Restore your work?", dp(promptSize.x, promptSize.y));
  const UnsavedWork* work = safekeeping.offer();
  const std::string name =
      work != nullptr && work->path ? utf8FromPath(work->path->filename()) : "";
  ui::paragraph(
      fmt::format("farwave has kept your unsaved changes{} from last time.",
                  name.empty() ? "" : fmt::format(" to “{}”", ui::shortened(name, dp(nameRoom)))),
      ui::mutedText());
  const ui::Label buttons[] = {{"Discard", "Delete the unsaved work for good."},
                               {"Later", "Ask again the next time farwave starts.", "Esc"},
                               {"Restore", "Open the unsaved work.", "Enter"}};
  const auto choice = ui::footer(buttons);
  if (choice || page.wantsToClose()) shell.sheet = Sheet::None;
  if (choice == 0U) safekeeping.dropOffer();
  if (choice == 2U) actions.restoreUnsavedWork();
}

void drawExportingSheet(Shell& shell, const Exporter& exporter) {
  const ui::Page page("Finishing the export", dp(promptSize.x, promptSize.y));
  ui::paragraph(fmt::format("farwave will close once “{}” is written.",
                            ui::shortened(exporter.fileName(), dp(nameRoom))),
                ui::mutedText());
  const std::optional<double> progress = exporter.progress();
  ui::progressBar(static_cast<float>(progress.value_or(1)), ui::availableWidth());
  const ui::Label buttons[] = {{"Quit now", "Give up the export."},
                               {"Stay open", "Go back to the scene. The export goes on.", "Enter"}};
  const auto choice = ui::footer(buttons);
  // After a failure the window stays, to say why.
  shell.quitting = choice ? choice == 0U : !progress && exporter.lastSucceeded();
  if (choice || !progress || page.wantsToClose()) shell.sheet = Sheet::None;
}

}  // namespace farwave
