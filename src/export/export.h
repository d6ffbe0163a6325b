#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "field/probe.h"
#include "platform/system.h"
#include "playback/camera.h"
#include "playback/memory_budget.h"
#include "render/cone_view.h"
#include "render/look.h"

namespace farwave {

inline constexpr std::string_view filmExtension = inBrowser ? ".webm" : ".mp4";

enum class Spacing {
  Even,
  // Even along the window's slider, so that a film can run on to t = 10⁶.
  Slider,
};

struct TimeRange {
  double first = 0;
  double last = 0;
  int count = 1;
  Spacing spacing = Spacing::Even;
};

struct ExportRequest {
  static constexpr int largestSide = 8192;
  static constexpr int mostFrames = 1'000'000;
  static constexpr int mostPanels = 100;

  // Its extension picks the format: .png, .mp4, .gif or .npy. Several PNG files are numbered.
  std::filesystem::path file;
  TimeRange times;
  // Gives a .npy its first axis even if there is only one time.
  bool series = false;
  // If not empty, one PNG with a panel for each of these times, and `times` is ignored.
  std::vector<double> sheetTimes = {};
  Camera camera;
  Size size{1280, 720};  // of a frame, or of the whole sheet
  Quantity quantity = Quantity::Displacement;
  Look look;  // its scale is ignored: labels grow with the picture
  double framesPerSecond = 30;
  MemoryBudget budget;
  bool scattered = false;  // leaves out the plane waves
  // Ω′ in place of the plane, with the whole-plane camera. Its time and size are ignored.
  std::optional<ConeShot> cone = {};
  // For the plan of a section. Ω′ and arrays take no notice of its orbit.
  std::optional<Stage> stage = {};

  [[nodiscard]] Shot shotAt(double time, Size pixels) const {
    return {camera, time, pixels, quantity, scattered, stage};
  }
  [[nodiscard]] ConeShot coneAt(double time, Size pixels) const;
};

struct ExportResult {
  bool cancelled = false;
  std::filesystem::path firstFile = {};
  int fileCount = 0;
  Diagnostics warnings = {};  // the plan has its own
  Accuracy accuracy = {};
};

// Whether it asks for numbers, and not for pictures.
bool isArray(const ExportRequest& request);

// Throws InputError for a request that cannot be met. It is quick and needs no OpenGL.
void checkExport(const ExportRequest& request);
// The same before the file's place is chosen: of its name only the extension counts.
void checkExportChoices(const ExportRequest& request);

// Pictures need a current OpenGL context. Throws on failure; then, as when it is stopped, it leaves
// no partial file, and any old file whole. Numbered frames that were finished stay.
ExportResult exportPictures(const Plan& plan, const ExportRequest& request,
                            const SolveControl& control = {});

}  // namespace farwave
