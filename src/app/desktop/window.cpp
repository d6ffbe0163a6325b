#include "app/window.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/desktop/desktop.h"
#include "app/main_loop.h"
#include "app/session/file_actions.h"
#include "app/session/mesh_actions.h"
#include "gallery/gallery.h"
#include "io/text.h"
#include "platform/speaker.h"
#include "render/desktop/driver.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

// By default glibc keeps a heap for each thread, and what one solve frees there is of no use to the
// next: memory then creeps up by tens of megabytes with each scene.
void shareOneHeap() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
#endif
}

// Sleeps while nothing changes.
void waitForNextFrame(const MainLoop& loop, const DesktopWindow& window) {
  Display::waitForEvents(window.isMinimised() && loop.input().empty() ? std::nullopt
                                                                      : loop.secondsAtRest());
  while (!loop.input().isUrgent() && loop.secondsToKeepPace() > 0)
    Display::waitForEvents(loop.secondsToKeepPace());
}

// It is read before the display is opened, so that a bad file is named even where there is none.
std::function<void(Studio&)> openerOf(const std::optional<std::filesystem::path>& path) {
  if (!path) return [](Studio& studio) { showScene(studio, demoScene()); };
  if (const std::optional<SharedScene> shared = sceneOfLink(utf8FromPath(*path)))
    return [shared](Studio& studio) { showShared(studio, *shared); };
  if (const std::optional<ImportedScene> tank = tankAt(*path))
    return [tank](Studio& studio) { showTank(studio, *tank); };
  if (isMeshFile(*path))
    return [mesh = readMeshFile(*path)](Studio& studio) { showMesh(studio, mesh); };
  return [path, scene = readScene(*path, SceneCheck::Parts)](Studio& studio) {
    showScene(studio, scene, path);
  };
}

void runOnDisplay(const WindowOptions& options, const std::function<void(Studio&)>& open) {
  const Display display;
  Speaker speaker;
  const char* site = std::getenv("FARWAVE_SITE");
  Studio studio(
      {.configurationFolder = configurationFolder(),
       .solve = options.solve,
       .budget =
           options.memoryBudget ? std::optional(MemoryBudget{*options.memoryBudget}) : std::nullopt,
       .wake = Display::wake,
       .clipboard = {Display::readClipboard, Display::writeClipboard},
       .play = [&speaker](
                   const Sound& sound) { speaker.play(sound.samples, sound.channels, soundRate); },
       .site = site != nullptr ? site : FARWAVE_SITE});
  open(studio);
  // The solve runs while the window opens.
  studio.updateSolve();
  {
    DesktopWindow window;
    MainLoop loop(studio, window, Display::wake);
    for (loop.drawFrame(); !studio.shell.quitting; loop.drawFrame()) waitForNextFrame(loop, window);
  }
  // The window has gone, so there is nowhere left to show a failure.
  studio.notices.attempt([&] { studio.safekeeping.close(studio.settings); });
}

}  // namespace

void runWindow(const WindowOptions& options) {
  shareOneHeap();
  const auto open = openerOf(options.scene);
  try {
    runOnDisplay(options, open);
  } catch (const GraphicsError&) {
    if (!turnToSoftwareDriver()) throw;
    runOnDisplay(options, open);
  }
}

}  // namespace farwave
