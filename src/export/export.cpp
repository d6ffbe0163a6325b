#include "export/export.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "export/array_export.h"
#include "export/exact_solve.h"
#include "export/film_writer.h"
#include "export/frames.h"
#include "field/tolerance.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "playback/eye.h"
#include "playback/shown_samples.h"
#include "render/canvas.h"

namespace farwave {
namespace {

constexpr double leastFramesPerSecond = 0.01;
constexpr double mostFramesPerSecond = 1000;

void require(bool condition, const std::string& complaint) {
  if (!condition) throw InputError(complaint);
}

bool isTime(double time) { return std::isfinite(time) && time >= 0; }

bool isPositive(double value) { return std::isfinite(value) && value > 0; }

std::vector<Event> eventsShown(const Plan& plan, const ExportRequest& request) {
  constexpr int mostShots = 32;
  const std::vector<double>& sheet = request.sheetTimes;
  const int count = sheet.empty() ? request.times.count : static_cast<int>(sheet.size());
  const Size size = sheet.empty() ? request.size : panelsOfSheet(request.size, count).front().size;
  std::vector<Shot> shots;
  for (int index = count - 1; index >= 0; index -= count / mostShots + 1) {
    const double time =
        sheet.empty() ? timeOfFrame(request.times, index, plan.units.duration()) : sheet[index];
    shots.push_back(shotOfSection(request.shotAt(time, size)));
  }
  return eventsSpreadOver(plan, shots);
}

class Exporter {
 public:
  Exporter(const CheckedPlan& checked, const ExportRequest& request, const SolveControl& control)
      : request_(request),
        control_(control),
        solve_(checked.plan, request.budget,
               request.cone ? RecordCache::Slice::With : RecordCache::Slice::Without, control.stop),
        renderer_(request.budget),
        result_{.accuracy = checked.accuracy} {}

  ExportResult run() {
    const std::string extension = extensionOf(request_.file);
    try {
      if (solve_.solution().plan->options.steady) solve_.checkThatItSettles(result_.warnings);
      if (!request_.sheetTimes.empty()) {
        writeSheet();
      } else if (extension == ".png") {
        writeFrames();
      } else {
        writeFilm();
      }
    } catch (const ExportStopped&) {
      result_.cancelled = true;
    }
    const Solution& solution = solve_.solution();
    for (std::size_t i = solution.plan->warnings.size(); i < solution.warnings.size(); ++i) {
      if (std::ranges::count(result_.warnings, solution.warnings[i]) == 0)
        result_.warnings.push_back(solution.warnings[i]);
    }
    if (solve_.showedUnresolved()) {
      result_.accuracy.shortfall = {
          Code::PictureHatched, {}, {solution.resolvedUntil}, Advice::FollowFurther};
    }
    return result_;
  }

 private:
  // Solves as far as the shot needs, and reports the work before it as done.
  Shot prepare(double time, Size size, int index, int count) {
    if (control_.progress) control_.progress(static_cast<double>(index) / count);
    const Shot shot = request_.shotAt(time, size);
    solve_.reach(request_.cone ? shot : shotOfSection(shot));
    if (isOrbiting(shot) && shot.stage->orbit->balloon) solve_.finish();
    return shot;
  }

  Shot prepareFrame(int index) {
    const double time =
        timeOfFrame(request_.times, index, solve_.solution().plan->units.duration());
    return prepare(time, request_.size, index, request_.times.count);
  }

  void draw(const Shot& shot, Placement placement) {
    Look look = request_.look;
    look.scale = labelScaleFor(shot.size);
    if (!request_.cone)
      return renderer_.drawPlaneExactly(solve_.solution(), solve_.fetch(), shot, look, placement);
    renderer_.drawConeExactly(solve_.solution(), solve_.fetch(),
                              request_.coneAt(shot.time, shot.size), look, placement);
  }

  Image drawFrame(const Canvas& canvas, int index) {
    canvas.bind();
    draw(prepareFrame(index), canvas.placement());
    return canvas.read();
  }

  void noteFile(const std::filesystem::path& file) {
    if (result_.fileCount++ == 0) result_.firstFile = file;
  }

  void writeSheet() {
    const Canvas canvas(request_.size);
    canvas.clear(inksOf(request_.look).faint);
    const auto count = static_cast<int>(request_.sheetTimes.size());
    const std::vector<Panel> panels = panelsOfSheet(request_.size, count);
    for (int i = 0; i < count; ++i) {
      draw(prepare(request_.sheetTimes[i], panels[i].size, i, count),
           canvas.placement(panels[i].corner));
    }
    writeFileAtomically(request_.file, pngFromImage(canvas.read()));
    noteFile(request_.file);
  }

  void writeFrames() {
    const Canvas canvas(request_.size);
    for (int i = 0; i < request_.times.count; ++i) {
      const std::filesystem::path file = fileOfFrame(request_.file, i, request_.times.count);
      writeFileAtomically(file, pngFromImage(drawFrame(canvas, i)));
      noteFile(file);
    }
  }

  void writeFilm() {
    const auto film = filmWriter(request_);
    const Canvas canvas(request_.size);
    for (int i = 0; i < request_.times.count; ++i) film->add(drawFrame(canvas, i));
    film->commit();
    noteFile(request_.file);
  }

  const ExportRequest& request_;
  const SolveControl& control_;
  ExactSolve solve_;
  Renderer renderer_;
  ExportResult result_;
};

}  // namespace

ConeShot ExportRequest::coneAt(double time, Size pixels) const {
  ConeShot shot = *cone;
  shot.time = time;
  shot.size = pixels;
  return shot;
}

bool isArray(const ExportRequest& request) { return extensionOf(request.file) == ".npy"; }

void checkExportChoices(const ExportRequest& request) {
  const std::string name = utf8FromPath(request.file);
  const std::string extension = extensionOf(request.file);
  require(extension == ".png" || extension == filmExtension || extension == ".gif" ||
              extension == ".npy",
          name + ": the name must end in .png, .mp4, .gif or .npy");
  require(!request.cone || !isArray(request),
          name + ": Ω′ is drawn as a picture or a film; probe --kelvin gives V as numbers");
  require(!request.cone || request.quantity == Quantity::Displacement,
          "intensity: Ω′ shows V, and has no intensity");
  const Size size = request.size;
  require(std::min(size.x, size.y) >= 1 && std::max(size.x, size.y) <= ExportRequest::largestSide,
          fmt::format("size: each side must be from 1 to {} pixels", ExportRequest::largestSide));
  const std::vector<double>& sheet = request.sheetTimes;
  require(sheet.empty() || extension == ".png", name + ": a contact sheet must be a .png file");
  require(sheet.size() <= ExportRequest::mostPanels,
          fmt::format("times: a contact sheet holds at most {}", ExportRequest::mostPanels));
  require(isTime(request.times.first) && isTime(request.times.last) &&
              std::all_of(sheet.begin(), sheet.end(), isTime),
          "times: must be finite, and not negative");
  require(request.times.count >= 1 && request.times.count <= ExportRequest::mostFrames,
          fmt::format("times: there must be from 1 to {} frames", ExportRequest::mostFrames));
  require(
      request.framesPerSecond >= leastFramesPerSecond &&
          request.framesPerSecond <= mostFramesPerSecond,
      fmt::format("frame rate: must be from {} to {}", leastFramesPerSecond, mostFramesPerSecond));
  require(isPositive(request.camera.halfWidth), "view: the half width must be positive");
  require(isPositive(request.look.range.value_or(1)), "range: must be positive");
}

void checkExport(const ExportRequest& request) {
  checkExportChoices(request);
  checkWritable(fileOfFrame(request.file, 0, fileCountOf(request)));
}

ExportResult exportPictures(const Plan& plan, const ExportRequest& request,
                            const SolveControl& control) {
  checkExport(request);
  if (isArray(request)) return exportArray(plan, request, control);
  const std::optional<CheckedPlan> checked =
      planToShow(plan, eventsShown(plan, request), {control.stop});
  if (!checked) return {.cancelled = true};
  return Exporter(*checked, request, control).run();
}

}  // namespace farwave
