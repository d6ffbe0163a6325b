#pragma once

#include <string_view>

#include "app/session/commands.h"
#include "app/widgets/controls.h"

// Controls that run the command of the given name, and take their words from it.
namespace farwave {

ui::Label labelOf(const Command& command);

void commandIcon(Studio& studio, std::string_view name, ui::Icon icon, bool active = false,
                 float side = 28);
void commandButton(Studio& studio, std::string_view name,
                   ui::Emphasis emphasis = ui::Emphasis::Plain, std::optional<ui::Icon> icon = {});
void commandRow(Studio& studio, const Command& command);

}  // namespace farwave
