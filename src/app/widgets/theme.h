#pragma once

#include "app/widgets/context.h"
#include "render/look.h"

namespace farwave::ui {

ImU32 packed(Color color);
ImU32 faded(ImU32 color, float opacity);

Palette paletteOf(Theme theme);
void applyStyle(const Palette& palette, float scale);
// Replaces whatever fonts Dear ImGui holds.
Fonts loadFonts(float scale);

}  // namespace farwave::ui
