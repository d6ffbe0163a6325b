#include "app/main_loop.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "app/session/commands.h"
#include "app/session/file_actions.h"
#include "app/widgets/controls.h"

namespace farwave {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr Seconds framePeriod{1.0 / 60};
// Without a graphics card, drawing and solving share the same cores.
constexpr Seconds framePeriodWhileSolving{1.0 / 30};
constexpr Seconds longestStep{0.1};
constexpr Seconds tooltipWait{ui::tooltipDelay + 0.05};

bool concernsFiles(const FrameInput& input) {
  return input.closing || !input.dropped.empty() ||
         std::ranges::any_of(commands(), [&](const Command& command) {
           return command.group == Command::Group::File && command.shortcut == input.shortcutInBox;
         });
}

}  // namespace

void MainLoop::drawFrame() {
  const Clock::time_point previous = std::exchange(frameStart_, Clock::now());
  const Seconds step =
      wasPlaying_ ? std::min<Seconds>(frameStart_ - previous, longestStep) : Seconds{};
  FrameInput input = gui_.beginFrame(studio_.settings.theme, studio_.settings.interfacePercent,
                                     studio_.shell.presenting && !studio_.shell.embedded);
  if (input.any) lastInput_ = frameStart_;
  input.closing = window_.takeCloseRequest();
  // What is being typed must be in the document before that is saved, replaced or closed.
  const bool entersText = !gui_.context().typing.empty() && concernsFiles(input);
  if (entersText) {
    gui_.leaveBox();
    input.shortcut = input.shortcutInBox;
  } else {
    takeRequests(input);
  }
  view_.arrange();
  studio_.update(step.count());
  exporter_.update(studio_.notices);
  studio_.shell.exporting = exporter_.progress().has_value();
  wasPlaying_ = studio_.isPlaying();

  view_.drawPanels();
  if (entersText) takeRequests(input);
  studio_.updateSolve();
  studio_.notices.attempt([&] { view_.drawPictures(); });
  gui_.endFrame();

  const Document& document = studio_.editor.document();
  const std::string title =
      fmt::format("{}{} – farwave", document.hasUnsavedWork() ? "• " : "", documentName(document));
  if (std::exchange(title_, title) != title) window_.setTitle(title);
  // What a click has changed shows in the frame after it.
  settled_ = !input.isDiscrete && gui_.input().empty() && !gui_.context().wantsFrame &&
             studio_.waiting.empty();
  trace_.write({frameStart_, settled_, view_.report()}, studio_, exporter_, gui_.context());
}

void MainLoop::takeRequests(const FrameInput& input) {
  Studio& studio = studio_;
  if (!input.shortcut.empty()) {
    studio.later([&studio, shortcut = input.shortcut] { pressShortcut(studio, shortcut); });
  }
  for (const std::filesystem::path& path : input.dropped) {
    studio.shell.sheet = Sheet::None;
    studio.later([&studio, path] { openFile(studio, path); });
  }
  if (input.closing) studio.later([&studio] { quit(studio); });
}

double MainLoop::secondsToKeepPace() const {
  const SimulationState& state = studio_.viewer.solve.state();
  const bool yields =
      (state.busy || exporter_.progress()) && gui_.input().empty() && state.upToDate;
  return (frameStart_ + (yields ? framePeriodWhileSolving : framePeriod) - Clock::now()) /
         Seconds(1);
}

std::optional<double> MainLoop::secondsAtRest() const {
  if (!settled_ || studio_.isPlaying() || view_.report().uploading) return 0;
  std::optional<double> soonest;
  const auto consider = [&](auto moment) {
    const double seconds = Seconds(moment - Clock::now()).count();
    soonest = std::min(seconds, soonest.value_or(seconds));
  };
  if (frameStart_ < lastInput_ + tooltipWait) consider(lastInput_ + tooltipWait);
  for (const Notice& notice : studio_.notices.all()) {
    if (notice.expiry) consider(*notice.expiry);
  }
  for (const Lag* lag : {&studio_.viewer.solve.lag(), &studio_.measurements.screen.lag()}) {
    if (const auto deadline = lag->deadline()) consider(*deadline);
  }
  return soonest;
}

}  // namespace farwave
