#pragma once

#include <filesystem>
#include <vector>

#include "export/export.h"

// Which pictures a request stands for, and where they go.
namespace farwave {

// `unitOfTime` is Units::duration().
double timeOfFrame(const TimeRange& times, int index, double unitOfTime);

// Only PNG frames take a file each.
int fileCountOf(const ExportRequest& request);
// The file itself if there is one frame; otherwise wave.png gives wave_0000.png and so on.
std::filesystem::path fileOfFrame(const std::filesystem::path& file, int index, int count);

struct Panel {
  Size corner;
  Size size;
};

// A grid of equal panels in reading order, as near to a landscape shape as the sheet allows.
std::vector<Panel> panelsOfSheet(Size sheet, int count);

// Look::scale for a picture of this size.
float labelScaleFor(Size size);

}  // namespace farwave
