#pragma once

#include <functional>

#include "app/session/exporter.h"
#include "app/session/studio.h"
#include "app/widgets/context.h"

// The pages that cover the window. Each is in the file of its name.
namespace farwave {

// Draws a sheet, and holds what it needs for as long as it is open. A sheet closes itself by
// changing the studio's.
using SheetView = std::function<void(Studio&)>;

// Draws a shot of the wave into a rectangle of the sheet.
using DrawPreview = std::function<void(const ui::Rect&, const Shot&, const Look&)>;

SheetView gallerySheet();
SheetView exportSheet(const Studio& studio, Exporter& exporter, DrawPreview drawPreview);
SheetView fileSheet(const Studio& studio);
SheetView howItWorksSheet();
void drawHelpSheet(Studio& studio);
void drawUnsavedSheet(Studio& studio);
void drawRecoverySheet(Studio& studio);

}  // namespace farwave
