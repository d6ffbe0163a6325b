#include "app/panels/command_controls.h"

#include "app/widgets/surfaces.h"

namespace farwave {
namespace {

template <typename Control>
bool offer(Studio& studio, const Command& command, Control control) {
  const ui::Enabled enabled(command.isPossible(studio));
  if (!control(labelOf(command))) return false;
  studio.later([&studio, &command] { command.run(studio); });
  return true;
}

}  // namespace

ui::Label labelOf(const Command& command) { return {command.name, command.tip, command.shortcut}; }

void commandIcon(Studio& studio, std::string_view name, ui::Icon icon, bool active, float side) {
  offer(studio, commandNamed(name),
        [&](const ui::Label& label) { return ui::iconButton(label, icon, active, side); });
}

void commandButton(Studio& studio, std::string_view name, ui::Emphasis emphasis,
                   std::optional<ui::Icon> icon) {
  offer(studio, commandNamed(name),
        [&](const ui::Label& label) { return ui::button(label, emphasis, icon); });
}

void commandRow(Studio& studio, const Command& command) {
  const auto row = [](const ui::Label& label) { return ui::listRow(label, label.shortcut); };
  if (offer(studio, command, row)) ImGui::CloseCurrentPopup();
}

}  // namespace farwave
