#include "app/session/exporter.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/editor/item_names.h"
#include "app/editor/snapping.h"
#include "io/text.h"
#include "playback/number_labels.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr double longestDefaultFilm = 12;  // seconds
constexpr double mostFrames = 1e9;
// In crossings of the scene's radius.
constexpr double nearInfinity = 1e12;
constexpr double sheetMoments[] = {0.3, 0.9, 1.5, 2.4};

double aspectOf(Size size) { return static_cast<double>(size.x) / size.y; }

Camera cameraOf(const ExportChoices& choices, const Viewer& viewer) {
  Camera camera = viewer.view.cameraFor(
      static_cast<CameraMode>(std::min(choices.camera, ExportCamera::WholePlane)));
  const View shown{camera.center, camera.halfWidth, aspectOf(viewer.view.size())};
  camera.halfWidth = cameraFraming(shown, choices.size).halfWidth;
  return camera;
}

}  // namespace

std::string_view extensionOf(ExportKind kind) {
  switch (kind) {
    case ExportKind::Film:
      return filmExtension;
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
  camera = static_cast<ExportCamera>(viewer.view.mode());
  time = viewer.transport.time();
  if (viewer.transport.isAtInfinity()) time = roundStep(nearInfinity * crossing);
  const bool late = time > linearEnd && camera != ExportCamera::Fixed;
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
  request.stage = viewer.view.stageFor(request.camera.mode);
  if (request.stage && isArray(request)) request.stage->orbit.reset();
  request.size = choices.size;
  if (choices.camera == ExportCamera::Cone) request.cone = viewer.cone;
  request.quantity = request.cone ? Quantity::Displacement : viewer.quantity;
  request.scattered = viewer.shot().scattered;
  request.look = viewer.look(settings);
  request.look.outOfDate = false;  // an export solves the present scene
  request.look.axes = choices.axes;
  request.look.colorBar = choices.colorBar;
  request.look.timeStamp = choices.timeStamp;
  request.look.marks = choices.marks;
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
  if (!useContext_) useContext_ = makeContext_();
  progress_ = 0;
  cancel_ = {};
  worker_.start(
      [=, this, cancel = cancel_](const std::stop_token& quit) mutable -> Worker::Delivery {
        const std::stop_callback cancelOnQuit(quit, [&] { cancel.request_stop(); });
        validateScene(scene);
        const std::optional<Plan> planned = makePlan(scene, options, cancel.get_token());
        if (!planned) return [this] { result_ = {.cancelled = true}; };
        const Plan& plan = *planned;
        useContext_(true);
        const std::unique_ptr<UseContext, void (*)(UseContext*)> release(
            &useContext_, [](UseContext* use) { (*use)(false); });
        const auto report = [this](double fraction) {
          progress_ = fraction;
          wake_();
        };
        ExportResult result = exportPictures(plan, request, {cancel.get_token(), report});
        result.warnings.insert(result.warnings.begin(), plan.warnings.begin(), plan.warnings.end());
        return [this, result] { result_ = result; };
      });
}

void Exporter::update(Notices& notices) {
  try {
    worker_.deliver();
  } catch (const std::exception& failure) {
    succeeded_ = false;
    notices.complain(
        fmt::format("{} was not exported: {}", fileName_, inWindowWords(failure, scene_)));
  }
  const std::optional<ExportResult> result = std::exchange(result_, std::nullopt);
  if (!result) return;
  succeeded_ = !result->cancelled;
  if (result->cancelled) return notices.tell("The export was cancelled.");
  for (const Diagnostic& warning : result->accuracy.after(result->warnings))
    notices.complain(inWindowWords(warning, scene_));
  const std::string more =
      result->fileCount > 1 ? fmt::format(" and {} more", result->fileCount - 1) : "";
  notices.tell(fmt::format(
      "Exported {}{}", utf8FromPath(inBrowser ? result->firstFile.filename() : result->firstFile),
      more));
}

std::optional<double> Exporter::progress() const {
  return worker_.busy() ? std::optional(progress_.load()) : std::nullopt;
}

}  // namespace farwave
