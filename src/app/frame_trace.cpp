#include "app/frame_trace.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstdlib>
#include <vector>

#include "app/editor/fringes.h"
#include "io/json.h"

namespace farwave {
namespace {

double secondsOf(Clock::time_point moment) {
  return std::chrono::duration<double>(moment.time_since_epoch()).count();
}

std::string controlsOf(const ui::Context& context) {
  std::vector<std::string> entries;
  for (const auto& [name, rect] : context.controls) {
    entries.push_back(fmt::format("{}:[{},{},{},{}]", jsonString(name), rect.min.x, rect.min.y,
                                  rect.max.x, rect.max.y));
  }
  return fmt::format("{{{}}}", fmt::join(entries, ","));
}

std::string listOf(std::vector<std::string> texts) {
  for (std::string& text : texts) text = jsonString(text);
  return fmt::format("[{}]", fmt::join(texts, ","));
}

std::string noticesOf(const Studio& studio) {
  std::vector<std::string> texts;
  for (const Notice& notice : studio.notices.all()) texts.push_back(notice.text);
  return listOf(texts);
}

std::string solveOf(const Studio& studio) {
  const SimulationState& state = studio.viewer.solve.state();
  const auto& problem = studio.viewer.solve.problem();
  return fmt::format(
      R"("generation":{},"up_to_date":{},"refined":{},"finished":{},"busy":{},"solve_seconds":{},"measured":{},"problem":{})",
      studio.viewer.solve.generation(), state.solution && state.upToDate, state.refined,
      state.solution && state.solution->finished, state.busy, state.solveSeconds,
      (studio.measurements.traces.isCurrent() || studio.measurements.spectra.isCurrent()) &&
          studio.measurements.pattern.isCurrent(),
      jsonString(problem ? problem->text : ""));
}

// The measured spacing and λL/d, as the wave shows them.
std::string fringesOf(const Studio& studio) {
  const auto fringes = youngsFringes(studio.editor.scene());
  const auto& profile = studio.measurements.screen.profile();
  if (!fringes || !profile) return "null";
  return fmt::format("[{},{}]", jsonNumber(profile->spacingAbout(fringes->centre).value_or(0)),
                     jsonNumber(fringes->gap()));
}

std::string readingsOf(const Studio& studio) {
  constexpr std::string_view standings[] = {"exact", "draft", "out of date"};
  const auto& profile = studio.measurements.screen.profile();
  const std::optional<PointerReading> reading = studio.valueAtPointer();
  const LiveSolve& solve = studio.viewer.solve;
  const std::optional<double> error = solve.errorOnView();
  const auto& responses = studio.measurements.responses;
  const Vec2 swept = responses.isCurrent() ? responses.answered()->frequencies : Vec2(0);
  return fmt::format(
      R"("response":[{},{}],"fringes":{},"screen":"{}","at_pointer":{},"error":{},"cell":{})",
      swept[0], swept[1], fringesOf(studio),
      profile ? standings[static_cast<int>(profile->standing)] : "",
      reading && std::isfinite(reading->value) ? jsonNumber(reading->value) : "null",
      error ? jsonNumber(*error) : "null", solve.plan() != nullptr ? solve.plan()->cell : 0);
}

std::string editorOf(const Editor& editor) {
  return fmt::format(
      R"("tool":{},"sources":{},"obstacles":{},"media":{},"parts":{},"selected":{},"unsaved":{},"gesture":{})",
      jsonString(infoOf(editor.tool()).name), editor.scene().sources.size(),
      editor.scene().obstacles.size(), editor.scene().media.size(), editor.scene().parts.size(),
      editor.selection().size(), editor.document().hasUnsavedWork(), editor.isBusy());
}

}  // namespace

FrameTrace::FrameTrace() {
  if (const char* name = std::getenv("FARWAVE_TRACE")) file_.open(name);
}

void FrameTrace::write(const Frame& frame, const Studio& studio, const Exporter& exporter,
                       const ui::Context& context) {
  if (!file_.is_open()) return;
  const Camera camera = studio.viewer.view.camera();
  file_ << fmt::format(
      R"({{"start":{},"end":{},"settled":{},"exact":{},"uploading":{},"time":{},"playing":{},"view":[{},{},{}],)"
      R"("presenting":{},"period":{},"text_scale":{},"hint":{},"warnings":{},"sheet":{},"typing":{},"exporting":{},"notices":{},{},{})",
      secondsOf(frame.start), secondsOf(Clock::now()), frame.settled, frame.report.exact,
      frame.report.uploading, jsonNumber(studio.viewer.transport.time()), studio.isPlaying(),
      jsonNumber(camera.center.x), jsonNumber(camera.center.y), jsonNumber(camera.halfWidth),
      studio.shell.presenting, studio.viewer.transport.period().value_or(0), context.scale,
      jsonString(context.hint), listOf(studio.viewer.solve.warnings()),
      studio.shell.sheet != Sheet::None, !context.typing.empty() || ImGui::GetIO().WantTextInput,
      exporter.progress().has_value(), noticesOf(studio), solveOf(studio), editorOf(studio.editor));
  file_ << fmt::format(R"(,"cutaway":{},"out_of_date":{},{})", studio.viewer.cutaway.has_value(),
                       studio.viewer.solve.isOutOfDate(), readingsOf(studio));
  if (std::string controls = controlsOf(context); controls != lastControls_) {
    file_ << R"(,"controls":)" << controls;
    lastControls_ = std::move(controls);
  }
  file_ << "}" << std::endl;
}

}  // namespace farwave
