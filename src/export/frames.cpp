#include "export/frames.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "io/text.h"
#include "playback/time_scale.h"

namespace farwave {
namespace {

constexpr std::size_t leastDigits = 4;
constexpr double bestPanelAspect = 1.25;
constexpr int sheetOverGap = 200;
// Labels have their ordinary size in a picture of this size or less.
constexpr Vec2 ordinarySize{960, 540};

}  // namespace

double timeOfFrame(const TimeRange& times, int index, double unitOfTime) {
  if (index == 0) return times.first;
  if (index == times.count - 1) return times.last;
  const double share = static_cast<double>(index) / (times.count - 1);
  if (times.spacing == Spacing::Even) return std::lerp(times.first, times.last, share);
  const TimeScale scale(unitOfTime, TimeScale::shortestLinearPart * unitOfTime);
  return scale.timeAt(
      std::lerp(scale.positionOf(times.first), scale.positionOf(times.last), share));
}

int fileCountOf(const ExportRequest& request) {
  return extensionOf(request.file) == ".png" && request.sheetTimes.empty() ? request.times.count
                                                                           : 1;
}

std::filesystem::path fileOfFrame(const std::filesystem::path& file, int index, int count) {
  if (count == 1) return file;
  const std::size_t digits = std::max(leastDigits, std::to_string(count - 1).size());
  std::filesystem::path numbered = file.parent_path() / file.stem();
  numbered += fmt::format("_{:0{}}", index, digits);
  numbered += file.extension();
  return numbered;
}

std::vector<Panel> panelsOfSheet(Size sheet, int count) {
  const int gap = count > 1 ? std::max(sheet.x, sheet.y) / sheetOverGap : 0;
  const auto sizeWith = [&](int columns) {
    const Size grid{columns, (count + columns - 1) / columns};
    return glm::max((sheet - gap * (grid - 1)) / grid, 1);
  };
  const auto merit = [&](int columns) {
    return std::min<double>(sizeWith(columns).x, sizeWith(columns).y * bestPanelAspect);
  };
  int columns = 1;
  for (int trial = 2; trial <= count; ++trial) {
    if (merit(trial) > merit(columns)) columns = trial;
  }
  const Size size = sizeWith(columns);
  std::vector<Panel> panels;
  panels.reserve(count);
  for (int i = 0; i < count; ++i) {
    panels.push_back({Size{i % columns, i / columns} * (size + gap), size});
  }
  return panels;
}

float labelScaleFor(Size size) {
  const Vec2 ratio = Vec2(size) / ordinarySize;
  return static_cast<float>(std::max(1.0, std::min(ratio.x, ratio.y)));
}

}  // namespace farwave
