#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "app/session/notices.h"
#include "app/session/viewer.h"
#include "export/export.h"
#include "platform/worker.h"

namespace farwave {

enum class ExportKind { Film, Gif, Picture, Frames, Sheet, Numbers };

std::string_view extensionOf(ExportKind kind);

// The cameras of the main view, in their order, and then Ω′.
enum class ExportCamera { Fixed, Follow, WholePlane, Cone };

// What the user has chosen to export.
struct ExportChoices {
  ExportKind kind = ExportKind::Film;
  Size size{1280, 720};
  ExportCamera camera = ExportCamera::Fixed;
  double time = 0;  // of a single picture
  double first = 0;
  double last = 0;
  double seconds = 0;
  double framesPerSecond = 30;
  Spacing spacing = Spacing::Even;
  std::vector<double> sheetTimes;
  bool axes = true;
  bool colorBar = true;
  bool timeStamp = true;
  bool marks = true;

  [[nodiscard]] bool isSeries() const {
    return kind != ExportKind::Picture && kind != ExportKind::Sheet;
  }
  [[nodiscard]] int frameCount() const;
  // Takes the camera and the times from what the window is showing.
  void follow(const Viewer& viewer);
};

// Its picture holds at least what the window shows, whatever its shape.
ExportRequest requestFor(const ExportChoices& choices, const Viewer& viewer,
                         const Settings& settings, const std::filesystem::path& file);

// Runs one export at a time, and reports how it ended.
class Exporter {
 public:
  // Called on the worker's thread, with true and at the end with false. It makes an OpenGL context
  // current that nothing else uses, such as a hidden window's.
  using UseContext = std::function<void(bool current)>;

  Exporter(std::function<UseContext()> makeContext, const std::function<void()>& wake)
      : makeContext_(std::move(makeContext)), wake_(wake), worker_(wake) {}

  void start(const Scene& scene, const SolveOptions& options, const ExportRequest& request);
  void update(Notices& notices);
  void cancel() { cancel_.request_stop(); }

  [[nodiscard]] ExportChoices& choices() { return choices_; }
  // Nothing unless an export is running.
  [[nodiscard]] std::optional<double> progress() const;
  [[nodiscard]] bool lastSucceeded() const { return succeeded_; }
  [[nodiscard]] const std::string& fileName() const { return fileName_; }

 private:
  std::function<UseContext()> makeContext_;
  UseContext useContext_;
  std::function<void()> wake_;
  ExportChoices choices_;
  std::string fileName_;
  Scene scene_;  // of the export, whose messages name its parts
  bool succeeded_ = false;
  std::optional<ExportResult> result_;
  std::atomic<double> progress_ = 0;
  std::stop_source cancel_;
  Worker worker_;
};

}  // namespace farwave
