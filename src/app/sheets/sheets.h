#pragma once

#include <functional>

#include "app/session/actions.h"
#include "app/session/exporter.h"
#include "app/session/safekeeping.h"
#include "app/widgets/context.h"

// The pages that cover the window. Each is in the file of its name.
namespace farwave {

// Draws a sheet, and holds what it needs for as long as it is open. A sheet closes itself by
// changing the shell's.
using SheetView = std::function<void(Shell&)>;

// Draws one frame of an export into a rectangle of the sheet.
using DrawPreview = std::function<void(const ui::Rect&, const ExportRequest&, double time)>;

// What the export sheet reads. All of it outlives the sheet.
struct ExportSubject {
  const Document& document;
  const Viewer& viewer;
  const Settings& settings;
};

SheetView gallerySheet(Actions& actions);
// Unless it resumes after the choice of a file, it starts from what the window is showing.
SheetView exportSheet(const ExportSubject& subject, Exporter& exporter, DrawPreview drawPreview,
                      bool resumes);
SheetView fileSheet(const FileRequest& request, Settings& settings, Actions& actions);
SheetView howItWorksSheet(const Look& look);
void drawHelpSheet(Shell& shell);
void drawUnsavedSheet(Shell& shell, const Document& document, Actions& actions);
void drawExportingSheet(Shell& shell, const Exporter& exporter);
void drawRecoverySheet(Shell& shell, Safekeeping& safekeeping, Actions& actions);

}  // namespace farwave
