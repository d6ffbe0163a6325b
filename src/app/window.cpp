#include "app/window.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/desktop/gui.h"
#include "app/frame_trace.h"
#include "app/main_view.h"
#include "app/session/commands.h"
#include "app/session/file_actions.h"
#include "app/widgets/controls.h"
#include "gallery/gallery.h"
#include "platform/speaker.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr Seconds framePeriod{1.0 / 60};
// Without a graphics card, drawing and solving share the same cores.
constexpr Seconds framePeriodWhileSolving{1.0 / 30};
constexpr Seconds longestStep{0.1};
constexpr Seconds tooltipWait{ui::tooltipDelay + 0.05};

// By default glibc keeps a heap for each thread, and what one solve frees there is of no use to the
// next: memory then creeps up by tens of megabytes with each scene.
void shareOneHeap() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
#endif
}

bool concernsFiles(const FrameInput& input) {
  return input.closing || !input.dropped.empty() ||
         std::ranges::any_of(commands(), [&](const Command& command) {
           return command.group == Command::Group::File && command.shortcut == input.shortcutInBox;
         });
}

// Draws a frame when something has changed, and sleeps otherwise.
class MainLoop {
 public:
  explicit MainLoop(Studio& studio)
      : studio_(studio),
        gui_(window_),
        exporter_([this] { return window_.spareContext(); }, Display::wake),
        view_(studio, exporter_) {}

  void run() {
    for (drawFrame(); !studio_.shell.quitting; drawFrame()) waitForNextFrame();
  }

 private:
  void drawFrame();
  void takeRequests(const FrameInput& input);
  void waitForNextFrame();
  [[nodiscard]] std::optional<double> secondsToNextTimer() const;

  Studio& studio_;
  DesktopWindow window_;
  Gui gui_;
  Exporter exporter_;
  MainView view_;
  FrameTrace trace_;
  Clock::time_point frameStart_ = Clock::now();
  Clock::time_point lastInput_;
  bool settled_ = false;
  bool wasPlaying_ = false;
};

void MainLoop::drawFrame() {
  const Clock::time_point previous = std::exchange(frameStart_, Clock::now());
  const Seconds step =
      wasPlaying_ ? std::min<Seconds>(frameStart_ - previous, longestStep) : Seconds{};
  FrameInput input = gui_.beginFrame(studio_.settings.theme, studio_.settings.interfacePercent,
                                     studio_.shell.presenting);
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
  window_.setTitle(
      fmt::format("{}{} – farwave", document.hasUnsavedWork() ? "• " : "", documentName(document)));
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

void MainLoop::waitForNextFrame() {
  const bool moving = studio_.isPlaying() || view_.report().uploading;
  if (window_.isMinimised() && gui_.input().empty()) {
    Display::waitForEvents(std::nullopt);
  } else {
    Display::waitForEvents(settled_ && !moving ? secondsToNextTimer() : 0);
  }

  const bool solving = studio_.viewer.solve.state().busy || exporter_.progress();
  const Seconds period = solving && gui_.input().empty() && studio_.viewer.solve.state().upToDate
                             ? framePeriodWhileSolving
                             : framePeriod;
  while (!gui_.input().isUrgent()) {
    const Seconds left = frameStart_ + period - Clock::now();
    if (left <= Seconds{}) break;
    Display::waitForEvents(left.count());
  }
}

std::optional<double> MainLoop::secondsToNextTimer() const {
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

}  // namespace

int runWindow(const WindowOptions& options) {
  shareOneHeap();
  const std::optional<ImportedScene> tank = options.scene ? tankAt(*options.scene) : std::nullopt;
  Scene scene = tank            ? Scene{}
                : options.scene ? readScene(*options.scene, SceneCheck::Parts)
                                : demoScene();
  const Display display;
  Speaker speaker;
  Studio studio({.configurationFolder = configurationFolder(),
                 .solve = options.solve,
                 .budget = options.memoryBudget ? std::optional(MemoryBudget{*options.memoryBudget})
                                                : std::nullopt,
                 .wake = Display::wake,
                 .clipboard = {Display::readClipboard, Display::writeClipboard},
                 .play = [&speaker](const Sound& sound) {
                   speaker.play(sound.samples, sound.channels, soundRate);
                 }});
  tank ? showTank(studio, *tank) : showScene(studio, std::move(scene), options.scene);
  // The solve runs while the window opens.
  studio.updateSolve();

  MainLoop(studio).run();
  // The window has gone, so there is nowhere left to show a failure.
  studio.notices.attempt([&] { studio.safekeeping.close(studio.settings); });
  return 0;
}

}  // namespace farwave
