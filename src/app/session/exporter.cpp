#include "app/session/exporter.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/editor/item_names.h"
#include "app/editor/snapping.h"
#include "io/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

constexpr double longestDefaultFilm = 12;  // seconds
constexpr double mostFrames = 1e9;
// In crossings of the scene's radius.
constexpr double nearInfinity = 1e12;
constexpr double sheetMoments[] = {0.3, 0.9, 1.5, 2.4};

double aspectOf(Size size) { return static_cast<double>(size.x) / size.y; }

Camera cameraOf(const ExportChoices& choices, const Viewer& viewer) {
  Camera camera = viewer.view.cameraFor(choices.camera);
  camera.halfWidth *= std::max(1.0, aspectOf(choices.size) / aspectOf(viewer.view.size()));
  return camera;
}

}  // namespace

std::string_view extensionOf(ExportKind kind) {
  switch (kind) {
    case ExportKind::Film:
      return ".mp4";
    case ExportKind::Gif:
      return ".gif";
    case ExportKind::Numbers:
      return ".npy";
    default:
      return ".png";
  }
}

int ExportChoices::frameCount() const {
  return static_cast<int>(std::clamp(std::round(seconds * framesPerSecond), 1.0, mostFrames));
}

void ExportChoices::follow(const Viewer& viewer) {
  const double crossing = viewer.crossingTime();
  const auto tidy = [&](double moment) { return roundedTo(moment, roundStep(crossing / 20)); };
  const double linearEnd = viewer.transport.scale().linearEnd();
  camera = viewer.view.mode();
  time = viewer.transport.time();
  if (viewer.transport.isAtInfinity()) time = roundStep(nearInfinity * crossing);
  const bool late = time > linearEnd && camera != CameraMode::Fixed;
  first = 0;
  last = late ? time : tidy(linearEnd);
  spacing = late ? Spacing::Slider : Spacing::Even;
  seconds = std::min(std::ceil(last / crossing / TimeScale::radiiPerSecond), longestDefaultFilm);
  sheetTimes.clear();
  for (const double moment : sheetMoments) sheetTimes.push_back(tidy(moment * crossing));
  if (const auto period = viewer.transport.period()) {
    // One frame short of a period, so that the film loops.
    seconds = 1;
    last = *period * (1 - 1.0 / frameCount());
    sheetTimes = {0, *period / 4, *period / 2, *period * 3 / 4};
  }
}

ExportRequest requestFor(const ExportChoices& choices, const Viewer& viewer,
                         const Settings& settings, const std::filesystem::path& file) {
  ExportRequest request;
  request.file = file;
  request.series = choices.isSeries();
  request.times =
      request.series ? TimeRange{choices.first, choices.last, choices.frameCount(), choices.spacing}
                     : TimeRange{choices.time, choices.time};
  if (choices.kind == ExportKind::Sheet) request.sheetTimes = choices.sheetTimes;
  request.camera = cameraOf(choices, viewer);
  request.size = choices.size;
  request.quantity = viewer.quantity;
  request.scattered = viewer.shot().scattered;
  request.look = viewer.look(settings);
  request.look.outOfDate = false;  // an export solves the present scene
  request.look.axes = choices.axes;
  request.look.colorBar = choices.colorBar;
  request.look.timeStamp = choices.timeStamp;
  request.framesPerSecond = choices.framesPerSecond;
  // The window's own solve stays in memory meanwhile.
  request.budget = {viewer.solve.budget().total * 2 / 3};
  return request;
}

void Exporter::start(const Scene& scene, const SolveOptions& options,
                     const ExportRequest& request) {
  checkExport(request);
  fileName_ = utf8FromPath(request.file.filename());
  scene_ = scene;
  job_.emplace(scene, options, request, makeHooks_());
}

void Exporter::update(Notices& notices) {
  if (!job_) return;
  const ExportStatus status = job_->status();
  if (!status.done) return;
  job_.reset();
  const ExportResult& result = status.result;
  succeeded_ = status.error.empty() && !result.cancelled;
  if (!status.error.empty()) {
    notices.complain(
        fmt::format("{} was not exported: {}", fileName_, inWindowWords(status.error, scene_)));
  } else if (result.cancelled) {
    notices.tell("The export was cancelled.");
  } else {
    for (const std::string& warning : result.warnings) {
      notices.complain(inWindowWords(warning, scene_));
    }
    const std::string more =
        result.fileCount > 1 ? fmt::format(" and {} more", result.fileCount - 1) : "";
    notices.tell(fmt::format("Exported {}{}", utf8FromPath(result.firstFile), more));
  }
}

void Exporter::cancel() {
  if (job_) job_->cancel();
}

std::optional<double> Exporter::progress() const {
  return job_ ? std::optional(job_->status().progress) : std::nullopt;
}

}  // namespace farwave
